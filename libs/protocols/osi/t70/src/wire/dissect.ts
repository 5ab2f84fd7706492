import { toHex, type Dissector, type Field } from '@septet/core';
import { DATA_HEADER_LENGTH, PARAMETER, type Block } from './block.ts';
import { decodeBlock, FIXED_LENGTH, parametersOf, type Parameter } from './decode.ts';

const PARAMETER_NAMES: Readonly<Record<number, string>> = {
  [PARAMETER.size]: 'block size',
  [PARAMETER.calling]: 'calling extension',
  [PARAMETER.called]: 'called extension',
  [PARAMETER.clearingInformation]: 'clearing information',
  [PARAMETER.finalAddress]: 'final address',
  [PARAMETER.firstAddress]: 'first address',
};

function parameterField(block: Block, { code, offset, value }: Parameter): Field {
  const extent = { offset, length: 2 + value.length };
  // What a TBR quotes, or a TCC adds, may be the user's.
  if (block.name === 'TBR') return { name: 'rejected block', ...extent, value: toHex(value), privacy: 'userData' };
  const name = PARAMETER_NAMES[code] ?? `parameter ${code}`;
  if (code === PARAMETER.clearingInformation) return { name, ...extent, value: toHex(value), privacy: 'userData' };
  return { name, ...extent, value: code === PARAMETER.size && 'blockSize' in block ? block.blockSize : toHex(value) };
}

export const t70Dissector: Dissector = {
  protocol: 't70',
  types: ['TCR', 'TCA', 'TCC', 'TBR', 'TDT'],
  fields: [
    'length indicator',
    'type',
    'end mark',
    'destination reference',
    'source reference',
    'cause',
    'rejected block',
    ...Object.values(PARAMETER_NAMES),
  ],
  carried(octets) {
    const block = decodeBlock(octets);
    return block.name === 'TDT' ? [{ octets: octets.subarray(DATA_HEADER_LENGTH), more: !block.end }] : [];
  },
  dissect(octets) {
    const block = decodeBlock(octets);
    const common = { protocol: 't70', type: block.name };
    const fields: Field[] = [
      { name: 'length indicator', offset: 0, length: 1, value: octets[0] },
      { name: 'type', offset: 1, length: 1, value: block.name },
    ];
    if (block.name === 'TDT') {
      const { length } = block.userData;
      fields.push({ name: 'end mark', offset: 2, length: 1, value: block.end });
      const payloads = length > 0 ? [{ offset: DATA_HEADER_LENGTH, length }] : [];
      return { ...common, summary: block.end ? 'TDT end' : 'TDT', fields, payloads };
    }
    if (block.name !== 'TCR')
      fields.push({ name: 'destination reference', offset: 2, length: 2, value: block.destinationReference });
    if (block.name !== 'TBR')
      fields.push({ name: 'source reference', offset: 4, length: 2, value: block.sourceReference });
    if ('cause' in block)
      fields.push({ name: 'cause', offset: FIXED_LENGTH[block.name] - 1, length: 1, value: block.cause });
    fields.push(...parametersOf(octets, block.name).map((parameter) => parameterField(block, parameter)));
    const detail = 'cause' in block ? ` cause ${block.cause}` : block.blockSize ? ` size ${block.blockSize}` : '';
    return { ...common, summary: block.name + detail, fields, payloads: [] };
  },
};
