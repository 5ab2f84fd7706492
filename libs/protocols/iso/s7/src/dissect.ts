import { DecodeError, OctetReader, type Dissection, type Dissector, type Field } from '@septet/core';
import { hex, readAddresses, readResults, type Item } from './items.ts';
import { BLOCKS, ERROR_CLASSES, ERRORS, FUNCTION, FUNCTIONS, GROUP, GROUPS, RESULTS, SUCCESS, TYPES } from './names.ts';

const PROTOCOL = 's7comm';
const MARK = 0x32;
const HEADER_LENGTH = 10;
const DIRECTIONS = ['push', 'request', 'response'];

/** What the parameters and data of a PDU say. */
interface Content {
  readonly name: string;
  readonly detail?: string | undefined;
  readonly items?: readonly Item[];
  readonly error?: number;
  readonly secret?: boolean;
}

export const isS7 = (pdu: Uint8Array): boolean =>
  pdu.length >= HEADER_LENGTH && pdu[0] === MARK && (pdu[1] ?? 0) >= 1 && (pdu[1] ?? 0) <= 7;

const textOf = (reader: OctetReader): string => String.fromCharCode(...reader.rest().subarray(0, 512));

/** A block is named in ASCII: two characters for its kind, and five digits. */
function blocksIn(text: string): string {
  return Array.from(
    text.matchAll(/(0[8A-F])(\d{5})[APB]/g),
    ([, kind = '', number]) => `${BLOCKS[kind]}${Number(number)}`,
  ).join(', ');
}

function errorInWords(code: number): string {
  const words = ERRORS[code] ?? ERROR_CLASSES[code >> 8];
  return `error ${hex(code)}${words ? ` (${words})` : ''}`;
}

function readFunction(isJob: boolean, parameters: OctetReader, data: OctetReader, asked: readonly string[]): Content {
  if (parameters.done) return { name: '' };
  const code = parameters.uint8();
  const name = FUNCTIONS[code] ?? `function ${hex(code, 2)}`;
  if (code === FUNCTION.setup) {
    parameters.skip(5);
    return { name, detail: `PDU length ${parameters.uint16()}` };
  }
  if (code === FUNCTION.read || code === FUNCTION.write) {
    if (parameters.done) return { name };
    const items = isJob ? readAddresses(parameters) : readResults(data, parameters.uint8(), code === FUNCTION.read);
    const known = !isJob && asked.length === items.length;
    return { name, items, detail: items.map(({ value }, at) => (known ? `${asked[at]}: ${value}` : value)).join(', ') };
  }
  if (!isJob) return { name };
  const text = textOf(parameters);
  const service = code === FUNCTION.service || code === FUNCTION.stop ? /[A-Z_][A-Z_\d]{3,}$/.exec(text)?.[0] : '';
  return { name, detail: [service, blocksIn(text)].filter(Boolean).join(' ') };
}

function readUserdata(parameters: OctetReader, data: OctetReader): Content {
  parameters.skip(5);
  const [kind, code] = [parameters.uint8(), parameters.uint8()];
  const [group, direction = 'message'] = [kind & 0x0f, DIRECTIONS[kind >> 6]];
  const [groupName = `group ${group}`, functions = {}] = GROUPS[group] ?? [];
  const name = `${functions[code] ?? `${groupName} ${code}`} ${direction}`;
  const error = parameters.remaining >= 5 ? parameters.uint(5) % 0x10000 : 0;
  const result = data.remaining >= 4 ? data.uint32() >>> 24 : undefined;
  let detail;
  if (direction === 'response' && result === SUCCESS) detail = RESULTS[result];
  else if (direction === 'request' && group === GROUP.cpu && code === 1 && data.remaining >= 4) {
    detail = `ID ${hex(data.uint16())} index ${hex(data.uint16())}`;
  } else if (direction === 'request' && group === GROUP.blocks) {
    const text = textOf(data);
    detail = text.length === 2 ? BLOCKS[text] : blocksIn(text);
  }
  return { name, detail, error, secret: group === GROUP.security };
}

/** `askedFor` gives the addresses in the job with a reference, which its answer does not repeat. */
export function examineS7(
  pdu: Uint8Array,
  askedFor?: (reference: number) => readonly string[] | undefined,
): { dissection: Dissection; reference: number; addresses: string[] } {
  const type = TYPES[pdu[1] ?? 0];
  if (!isS7(pdu) || !type) throw new DecodeError('it has no S7 header');
  const reader = new OctetReader(pdu, 4);
  const [reference, parameterLength, dataLength] = [reader.uint16(), reader.uint16(), reader.uint16()];
  const refusal = type.startsWith('Ack') ? reader.uint16() : 0;
  const [parameters, data] = [reader.section(parameterLength), reader.section(dataLength)];
  const [parametersAt, dataAt] = [parameters.offset, data.offset];
  const content =
    type === 'Userdata'
      ? readUserdata(parameters, data)
      : readFunction(type === 'Job', parameters, data, askedFor?.(reference) ?? []);
  const { name, items = [], error = refusal, secret } = content;
  const detail = error ? errorInWords(error) : content.detail;

  const fields: Field[] = [
    { name: 'type', offset: 1, length: 1, value: type },
    { name: 'reference', offset: 4, length: 2, value: reference },
  ];
  if (refusal) fields.push({ name: 'error', offset: HEADER_LENGTH, length: 2, value: errorInWords(refusal) });
  if (name) fields.push({ name: 'function', offset: parametersAt, length: 1, value: name });
  fields.push(...items);
  if (dataLength > 0)
    fields.push({ name: 'data', offset: dataAt, length: dataLength, privacy: secret ? 'secret' : 'userData' });
  const summary = [type, name, detail].filter(Boolean).join(' ');
  const addresses = type === 'Job' ? items.map(({ value }) => value) : [];
  return { dissection: { protocol: PROTOCOL, type, summary, fields, payloads: [] }, reference, addresses };
}

export const s7Dissector: Dissector = {
  protocol: PROTOCOL,
  types: Object.values(TYPES),
  fields: ['type', 'reference', 'error', 'function', 'address', 'result', 'data'],
  dissect: (pdu) => examineS7(pdu).dissection,
};
