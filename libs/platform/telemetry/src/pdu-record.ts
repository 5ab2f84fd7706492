import { dissect, type Dissection, type Dissector, type Extent, type Field, type PduRecord } from '@septet/core';

/** A span shows no octet or field beyond these. */
const LONGEST_SHOWN = 2048;
const MOST_FIELDS = 200;

/** With the rest of a PDU known, its check octets can be solved for a short password. */
const COVERS_THE_DATA = /(?<!header )checksum|check sequence|\b(FCS|CRC|BCC)\b/i;

export interface Disclosure {
  /** User data may be shown, unless it holds a secret. */
  readonly userData: boolean;
  /** A layer above has put a secret in these octets. */
  readonly secret: boolean;
}

const flatten = (fields: readonly Field[]): Field[] =>
  fields.flatMap((field) => [field, ...flatten(field.children ?? [])]);

const isSecret = ({ privacy, children }: Field): boolean => privacy === 'secret' || children?.some(isSecret) === true;

export const holdsSecretField = ({ fields }: Dissection): boolean => fields.some(isSecret);

function runsOf(pdu: Uint8Array, shown: Uint8Array): PduRecord['octets'] {
  const runs = [];
  for (let offset = shown.indexOf(1); offset >= 0;) {
    const gap = shown.indexOf(0, offset);
    const end = gap < 0 ? shown.length : gap;
    runs.push({ offset, hex: Buffer.from(pdu.buffer, pdu.byteOffset + offset, end - offset).toString('hex') });
    offset = shown.indexOf(1, end);
  }
  return runs;
}

/** Says at once whether a secret is in a PDU, which the next service must be told. The record can be made later. */
export function examinePdu(
  dissector: Dissector,
  pdu: Uint8Array,
  { userData, secret: inherited }: Disclosure,
): { secret: boolean; record: () => PduRecord } {
  const early = inherited || dissector.hasNoSecrets ? undefined : dissect(dissector, pdu);
  const secret = early ? holdsSecretField(early) : inherited;
  const record = (): PduRecord => {
    const dissection = early ?? dissect(dissector, pdu);
    return recordOf(pdu, dissection, { userData, secret: secret || holdsSecretField(dissection) });
  };
  return { secret, record };
}

/**
 * Describes a PDU for a trace. An octet is shown only if it lies in a field that the dissector names and does not mark
 * as private; or, with `userData`, if the PDU holds no secret.
 */
export function recordOf(pdu: Uint8Array, dissection: Dissection, { userData, secret }: Disclosure): PduRecord {
  const all = flatten(dissection.fields);
  const showAll = userData && !secret;
  const hidden: Extent[] = showAll ? [] : [...dissection.payloads, ...all.filter(({ privacy }) => privacy)];
  const guarded = secret && hidden.length > 0;
  // In a damaged PDU the fields may not be where they seem to be.
  const distrusted = secret && dissection.error !== undefined;
  const shown = new Uint8Array(Math.min(pdu.length, LONGEST_SHOWN));
  let budget = MOST_FIELDS;

  const censor = (field: Field): Field[] => {
    if (budget-- <= 0) return [];
    const { name, offset, length, value, children = [] } = field;
    const privacy = field.privacy ?? (distrusted || (guarded && COVERS_THE_DATA.test(name)) ? 'secret' : undefined);
    if (privacy && !showAll) {
      hidden.push(field);
      return [{ name, offset, length, privacy }];
    }
    // A group's own value and octets may repeat what its members hide.
    const isOpen = showAll || !flatten(children).some((child) => child.privacy);
    if (isOpen) shown.fill(1, offset, offset + length);
    const clipped = typeof value === 'string' ? value.slice(0, LONGEST_SHOWN) : value;
    return [{ ...field, value: isOpen ? clipped : undefined, children: field.children?.flatMap(censor) }];
  };
  const fields = dissection.fields.flatMap(censor);
  if (showAll) shown.fill(1);
  for (const { offset, length } of hidden) shown.fill(0, offset, offset + length);

  const payloads = dissection.payloads.slice(0, MOST_FIELDS);
  return { ...dissection, fields, payloads, length: pdu.length, octets: runsOf(pdu, shown) };
}
