import { OctetReader } from '@septet/core';
import {
  BLOCK_CODES,
  DATA_HEADER_LENGTH,
  END_MARK,
  InvalidBlockError,
  LARGEST_BLOCK_SIZE,
  LONGEST_HEADER,
} from './block.ts';
import { PARAMETER, REJECT_CAUSE, STANDARD_BLOCK_SIZE, type Block, type Establishment } from './block.ts';

export interface Parameter {
  readonly code: number;
  /** Of the code. */
  readonly offset: number;
  readonly value: Uint8Array;
}

/** The octets before the parameters. */
export const FIXED_LENGTH = { TCR: 7, TCA: 7, TCC: 7, TBR: 5 } as const;

export function blockName(octets: Uint8Array): Block['name'] | undefined {
  const code = octets[1] ?? 0;
  if ((code & 0xf0) === BLOCK_CODES.TCR) return 'TCR';
  return (['TDT', 'TCA', 'TCC', 'TBR'] as const).find((name) => BLOCK_CODES[name] === code);
}

/** A TCR's bad parameters are ignored (5.4.1), so its list just ends at one that overruns the block. */
export function parametersOf(octets: Uint8Array, name: keyof typeof FIXED_LENGTH): Parameter[] {
  const parameters: Parameter[] = [];
  for (let offset: number = FIXED_LENGTH[name]; offset < octets.length;) {
    const end = offset + 2 + (octets[offset + 1] ?? 0);
    if (end > octets.length && name === 'TCR') break;
    if (end > octets.length)
      throw new InvalidBlockError('A parameter overruns the block', offset + 1, REJECT_CAUSE.invalidParameter);
    parameters.push({ code: octets[offset] as number, offset, value: octets.subarray(offset + 2, end) });
    offset = end;
  }
  return parameters;
}

function decodeSize(name: 'TCR' | 'TCA', parameter: Parameter | undefined): number | undefined {
  if (!parameter || (name === 'TCR' && parameter.value.length !== 1)) return undefined;
  const size = 2 ** (parameter.value[0] ?? 0);
  if (size >= STANDARD_BLOCK_SIZE && (name === 'TCR' || (size <= LARGEST_BLOCK_SIZE && parameter.value.length === 1)))
    return size;
  throw new InvalidBlockError('The block size is invalid', parameter.offset + 2, REJECT_CAUSE.invalidParameter);
}

function decodeControl(name: keyof typeof FIXED_LENGTH, octets: Uint8Array): Block {
  const length = octets[0] as number;
  if (length !== octets.length - 1 || length > LONGEST_HEADER || length < (name === 'TBR' ? 7 : 6)) {
    throw new InvalidBlockError(`The length indicator of a ${name} of ${octets.length} octets cannot be ${length}`, 0);
  }
  const parameters = parametersOf(octets, name);
  const find = (code: number): Parameter | undefined => parameters.find((parameter) => parameter.code === code);
  const reader = new OctetReader(octets, 2);
  const destinationReference = reader.uint16();
  if (name === 'TBR') {
    const rejected = find(PARAMETER.rejectedBlock)?.value;
    if (rejected?.length !== length - 6)
      throw new InvalidBlockError('A TBR has the rejected block as its only parameter', 5);
    return { name, destinationReference, cause: reader.uint8(), rejected };
  }
  const sourceReference = reader.uint16();
  const seventh = reader.uint8();
  if (name === 'TCC') {
    return {
      name,
      destinationReference,
      sourceReference,
      cause: seventh,
      information: find(PARAMETER.clearingInformation)?.value,
    };
  }
  if (name === 'TCA' && seventh !== 0)
    throw new InvalidBlockError('A TCA must select class 0', 6, REJECT_CAUSE.notImplemented);
  const establishment: Establishment = {
    sourceReference,
    blockSize: decodeSize(name, find(PARAMETER.size)),
    calledExtension: find(PARAMETER.called)?.value,
    callingExtension: find(PARAMETER.calling)?.value,
  };
  if (name === 'TCA') return { name, destinationReference, ...establishment };
  const [finalAddress, firstAddress] = [PARAMETER.finalAddress, PARAMETER.firstAddress].map(
    (code) => find(code)?.value,
  );
  return { name, ...establishment, ...(finalAddress && { finalAddress }), ...(firstAddress && { firstAddress }) };
}

/** Makes the checks of Table B.4, E 5, that need no knowledge of the connection. */
export function decodeBlock(octets: Uint8Array): Block {
  const name = blockName(octets);
  if (!name) throw new InvalidBlockError('The block type is unknown', 1);
  if (name !== 'TDT') return decodeControl(name, octets);
  if (octets[0] !== DATA_HEADER_LENGTH - 1 || octets.length < DATA_HEADER_LENGTH) {
    throw new InvalidBlockError('The header of a TDT has three octets', 0);
  }
  const end = ((octets[2] as number) & END_MARK) !== 0;
  if (!end && octets.length === DATA_HEADER_LENGTH) throw new InvalidBlockError('An empty TDT needs the end mark', 2);
  return { name, end, userData: octets.subarray(DATA_HEADER_LENGTH) };
}
