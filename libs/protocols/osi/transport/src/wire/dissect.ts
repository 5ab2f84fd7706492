import { toHex, type Dissection, type Dissector, type Field } from '@septet/core';
import { checksumHolds } from '@septet/osi/codecs/fletcher';
import { decodeTpdu } from './decode.ts';
import { fixedLength, separate } from './header.ts';
import { CHECKSUM_CODE, PARAMETERS, type Parameter } from './parameters.ts';
import { reasonInWords, rejectCauseInWords, type Tpdu } from './tpdu.ts';

const PROTOCOL = 'cotp';

/**
 * Explains an NSDU. Where TPDUs are concatenated, its type is that of the last one and each has a field of its own;
 * `separate` takes them apart for whoever wants one dissection each.
 */
export const transportDissector: Dissector = {
  protocol: PROTOCOL,
  types: Object.keys(PARAMETERS),
  fields: [
    'length indicator',
    'code',
    'credit',
    'destination reference',
    'source reference',
    'end of TSDU',
    'number',
    'reject cause',
    'reason',
    'class',
    'extended formats',
    'no explicit flow control',
    'checksum',
    'opaque',
    ...new Set(Object.values(PARAMETERS).flatMap((each) => each.map(({ title }) => title))),
  ],
  split: separate,
  carried(octets) {
    const tpdu = decodeTpdu(octets, { tolerant: true, unchecked: true });
    const data = octets.subarray((octets[0] ?? 0) + 1);
    if (tpdu.name === 'DT') return [{ octets: data, more: !tpdu.endOfTsdu, flow: tpdu.destination }];
    return tpdu.name === 'ED' ? [{ octets: data, flow: 'expedited' }] : [];
  },
  dissect(nsdu) {
    const tpdus = separate(nsdu);
    const fields: Field[] = [];
    const parts = tpdus.map((octets) => {
      const offset = octets.byteOffset - nsdu.byteOffset;
      const part = dissectTpdu(octets, offset);
      fields.push({ name: part.type, offset, length: octets.length, children: part.fields });
      return part;
    });
    return parts.reduce((earlier, part) => ({
      ...earlier,
      ...part,
      summary: `${earlier.summary}, ${part.summary}`,
      fields,
    }));
  },
};

function dissectTpdu(octets: Uint8Array, base: number): Dissection {
  const tpdu = decodeTpdu(octets, { tolerant: true, unchecked: true });
  const headerLength = (octets[0] ?? 0) + 1;
  const length = octets.length - headerLength;
  const fields = [...fixedFields(tpdu, headerLength - 1), ...variableFields(tpdu, octets.subarray(0, headerLength))];
  return {
    protocol: PROTOCOL,
    type: tpdu.name,
    summary: summarize(tpdu),
    fields: fields.map((field) => ({ ...field, offset: base + field.offset })),
    payloads: length > 0 ? [{ offset: base + headerLength, length }] : [],
    ...(tpdu.checksum && !checksumHolds(octets) && { error: 'the checksum is wrong' }),
  };
}

function summarize(tpdu: Tpdu): string {
  switch (tpdu.name) {
    case 'CR':
    case 'CC':
      return `${tpdu.name} class ${tpdu.protocolClass}`;
    case 'DT':
      return `DT ${tpdu.number}${tpdu.endOfTsdu ? ' EOT' : ''}`;
    case 'AK':
    case 'RJ':
      return `${tpdu.name} ${tpdu.number} credit ${tpdu.credit}`;
    case 'ED':
    case 'EA':
      return `${tpdu.name} ${tpdu.number}`;
    case 'DR':
      return `DR ${reasonInWords(tpdu.reason)}`;
    case 'ER':
      return `ER ${rejectCauseInWords(tpdu.cause)}`;
    case 'DC':
      return 'DC';
  }
}

function fixedFields(tpdu: Tpdu, lengthIndicator: number): Field[] {
  const format = 'format' in tpdu ? tpdu.format : 'normal';
  const numberAt = format === 'short' ? 2 : 4;
  const fields: Field[] = [];
  const add = (name: string, offset: number, length: number, value: Field['value']): number =>
    fields.push({ name, offset, length, value });
  add('length indicator', 0, 1, lengthIndicator);
  add('code', 1, 1, tpdu.name);
  if ('credit' in tpdu && format !== 'extended') add('credit', 1, 1, tpdu.credit);
  if (format !== 'short') add('destination reference', 2, 2, tpdu.destination);
  if ('source' in tpdu) add('source reference', 4, 2, tpdu.source);
  if ('endOfTsdu' in tpdu) add('end of TSDU', numberAt, 1, tpdu.endOfTsdu);
  if ('number' in tpdu) add('number', numberAt, format === 'extended' ? 4 : 1, tpdu.number);
  if ('credit' in tpdu && format === 'extended') add('credit', 8, 2, tpdu.credit);
  if ('cause' in tpdu) add('reject cause', 4, 1, tpdu.cause);
  if ('reason' in tpdu) add('reason', 6, 1, tpdu.reason);
  if ('protocolClass' in tpdu) {
    add('class', 6, 1, tpdu.protocolClass);
    add('extended formats', 6, 1, tpdu.extended);
    add('no explicit flow control', 6, 1, tpdu.noFlowControl);
  }
  return fields;
}

/** A relayed header may hold what `opaque` does. */
const PRIVACY: Partial<Record<Parameter['key'], Field['privacy']>> = { security: 'secret', relayedHeader: 'userData' };

function variableFields(tpdu: Tpdu, header: Uint8Array): Field[] {
  const opaque = 'opaque' in tpdu ? (tpdu.opaque?.length ?? 0) : 0;
  const end = header.length - opaque;
  const fields: Field[] = [];
  for (let offset = fixedLength(tpdu.name, ('format' in tpdu) ? tpdu.format : 'normal'); offset < end;) {
    const code = header[offset];
    const length = 2 + (header[offset + 1] ?? 0);
    const octets = header.subarray(offset + 2, offset + length);
    const parameter = PARAMETERS[tpdu.name].find((known) => known.code === code);
    const name = parameter?.title ?? (code === CHECKSUM_CODE ? 'checksum' : `parameter ${code}`);
    const value = show(parameter?.read(octets) ?? octets);
    const privacy = parameter && PRIVACY[parameter.key];
    fields.push({ name, offset, length, value, ...(privacy && { privacy }) });
    offset += length;
  }
  if (opaque > 0) {
    fields.push({
      name: 'opaque',
      offset: end,
      length: opaque,
      value: show(header.subarray(end)),
      privacy: 'userData',
    });
  }
  return fields;
}

function show(value: unknown): string | number {
  if (typeof value === 'number') return value;
  return value instanceof Uint8Array ? toHex(value) : Object.values(value as object).join(', ');
}
