import { dissect, type Carried, type Dissection, type Dissector, type Field } from '../dissection.ts';
import type { Rule } from './rule.ts';

/** A PDU that a rule is looking for, inside the octets of a primitive. It is plain data. */
export interface Sighting {
  /** Which of the outermost protocol's concatenated PDUs it is, or is in. */
  readonly part: number;
  readonly name: string;
  readonly resent: boolean;
  /** For `corrupt`: the PDU, and where in the primitive's octets its field's last ones are. */
  readonly target?: { readonly pdu: Uint8Array; readonly field: Field; readonly places: readonly number[] };
}

export interface Search {
  readonly rule: Rule;
  /** From the outermost protocol to the rule's own. */
  readonly path: readonly Dissector[];
  /** The protocols whose PDUs in these octets are retransmissions. */
  readonly resent: readonly string[];
  /** The flows in which the last piece said that more was to come. The search keeps it up to date. */
  readonly unfinished: Set<string>;
}

interface Enclosure {
  readonly part: number;
  readonly flow: string;
}

/** `corrupt` changes no more than this many octets, at the end of a field. */
const WIDEST_DAMAGE = 4;
/** A peer chooses the length that a header gives. */
const LONGEST_FILLED = 2 ** 17;

/** `source reference`, `source-reference` and `SourceReference` are one name. */
export function sameName(one: string, other: string): boolean {
  const fold = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
  return one === other || fold(one) === fold(other);
}

export function fieldsNamed(fields: readonly Field[], name: string): Field[] {
  return fields.flatMap((field) => [
    ...(sameName(field.name, name) ? [field] : []),
    ...fieldsNamed(field.children ?? [], name),
  ]);
}

/** A rule must not be a way to guess at a password or at user data, so private fields have no value here. */
function hasValue({ value, privacy }: Field, wanted: string): boolean {
  if (privacy || value === undefined) return false;
  if (typeof value === 'boolean') return (value ? /^(true|yes|1)$/i : /^(false|no|0)$/i).test(wanted);
  return typeof value === 'number' ? value === Number(wanted) : sameName(String(value), wanted);
}

function suits({ pdu, where = {} }: Pick<Rule, 'pdu' | 'where'>, { type, fields }: Dissection): boolean {
  if (pdu !== undefined && !sameName(type, pdu)) return false;
  return Object.entries(where).every(([name, value]) =>
    fieldsNamed(fields, name).some((each) => hasValue(each, value)),
  );
}

function contentsOf(dissector: Dissector, pdu: Uint8Array, { payloads }: Dissection): readonly Carried[] {
  if (dissector.carried) return [dissector.carried(pdu) ?? []].flat();
  return payloads.map(({ offset, length }) => ({ octets: pdu.subarray(offset, offset + length) }));
}

/** The PDUs that are concatenated in some octets; or just the octets. */
export function partsOf(dissector: Dissector | undefined, octets: Uint8Array): Uint8Array[] {
  if (!dissector?.split || dissect(dissector, octets).type === 'malformed') return [octets];
  return dissector.split(octets);
}

/** Whether some octets hold a PDU of this type and with these values, as a rule would judge it. */
export function holdsPdu(dissector: Dissector, octets: Uint8Array, wanted: Pick<Rule, 'pdu' | 'where'>): boolean {
  return partsOf(dissector, octets).some((pdu) => suits(wanted, dissect(dissector, pdu)));
}

/** A first piece, with zeros in place of the rest of its PDU. */
function filledOut(dissector: Dissector, piece: Uint8Array): Uint8Array {
  const length = dissector.lengthOf?.(piece) ?? 0;
  if (length <= piece.length || length > LONGEST_FILLED) return piece;
  const whole = new Uint8Array(length);
  whole.set(piece);
  return whole;
}

/** Finds the PDUs that a rule is aimed at. One that is cut into pieces is found in its first. */
export function search({ rule, path, resent: repeated, unfinished }: Search, octets: Uint8Array): Sighting[] {
  const sightings: Sighting[] = [];
  const look = (depth: number, unit: Uint8Array, locate: (at: number) => number, outer?: Enclosure): void => {
    const [dissector, next] = [path[depth] as Dissector, path[depth + 1]];
    const resent = path.slice(0, depth + 1).some(({ protocol }) => repeated.includes(protocol));
    for (const [position, piece] of partsOf(dissector, unit).entries()) {
      const [part, pdu] = [outer?.part ?? position, filledOut(dissector, piece)];
      const place = (at: number): number => (at < piece.length ? locate(piece.byteOffset - unit.byteOffset + at) : NaN);
      const dissection = dissect(dissector, pdu);
      if (dissection.type === 'malformed') {
        if (next && dissector.transparent) look(depth + 1, pdu, place, { part, flow: outer?.flow ?? '' });
        continue;
      }
      if (!next) {
        const sighting = suits(rule, dissection) && aim(rule, dissection, pdu, place);
        if (sighting) sightings.push({ ...sighting, part, resent });
        continue;
      }
      for (const carried of contentsOf(dissector, pdu, dissection)) {
        if (carried.protocol !== undefined && carried.protocol !== next.protocol) continue;
        const flow = `${outer?.flow ?? ''}/${carried.flow ?? ''}`;
        const continues = !resent && (carried.more ? unfinished.has(flow) : unfinished.delete(flow));
        if (carried.more && !resent) unfinished.add(flow);
        if (continues || carried.octets.length === 0) continue;
        const { placeOf = (at) => carried.octets.byteOffset - pdu.byteOffset + at } = carried;
        look(depth + 1, carried.octets, (at) => place(placeOf(at)), { part, flow });
      }
    }
  };
  look(0, octets, (at) => at);
  return sightings;
}

/** Nothing, if the rule is to corrupt a field that this PDU lacks, or that ends in a later piece. */
function aim(
  rule: Rule,
  { protocol, summary, fields }: Dissection,
  pdu: Uint8Array,
  place: (at: number) => number,
): Pick<Sighting, 'name' | 'target'> | undefined {
  const name = `${protocol} ${summary}`;
  if (rule.field === undefined) return { name };
  const field = fieldsNamed(fields, rule.field).find(({ length }) => length > 0);
  if (!field) return undefined;
  const width = Math.min(field.length, WIDEST_DAMAGE);
  const places = Array.from({ length: width }, (_, index) => place(field.offset + field.length - width + index));
  return places.includes(NaN) ? undefined : { name, target: { pdu, field, places } };
}
