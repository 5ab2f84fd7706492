import { DecodeError, OctetReader, type Extent } from '@septet/core';
import { ENCLOSURE, kindOf, PI, type SpduType } from './codes.ts';

/** A parameter, or a group of them (X.225, 8.2). Offsets count from the start of the TSDU. */
export interface Parameter extends Extent {
  readonly code: number;
  readonly value: Uint8Array;
  readonly members: readonly Parameter[] | undefined;
}

/** Any SPDU, taken apart but not yet understood. Its extent is that of its header and parameters. */
export interface RawSpdu extends Extent {
  readonly type: SpduType;
  readonly title: string;
  readonly headerLength: number;
  readonly parameters: readonly Parameter[];
  /** The session user's octets, wherever this kind of SPDU keeps them. */
  readonly data: Extent | undefined;
  /** Whether it has the first and the last of them. */
  readonly beginning: boolean;
  readonly end: boolean;
}

export const LONG_LENGTH = 0xff;
/** Extended concatenation joins no more than four. */
const MOST_SPDUS = 4;
const GROUPS: readonly number[] = [PI.connectionIdentifier, PI.connectAccept, PI.linking];
const USER_DATA: readonly number[] = [PI.userData, PI.extendedUserData, PI.syncUserData];

function contentsOf(reader: OctetReader): OctetReader {
  const length = reader.uint8();
  return reader.section(length === LONG_LENGTH ? reader.uint16() : length);
}

function readParameters(reader: OctetReader, grouped: boolean): Parameter[] {
  const parameters = [];
  while (!reader.done) {
    const { offset } = reader;
    const code = reader.uint8();
    const contents = contentsOf(reader);
    const value = reader.source.subarray(contents.offset, contents.end);
    const members = !grouped && GROUPS.includes(code) ? readParameters(contents, true) : undefined;
    parameters.push({ code, offset, length: reader.offset - offset, value, members });
  }
  return parameters;
}

/** A parameter's value, in whichever group it is. */
export function valueOf(parameters: readonly Parameter[], code: number): Uint8Array | undefined {
  for (const parameter of parameters) {
    const value = parameter.code === code ? parameter.value : parameter.members && valueOf(parameter.members, code);
    if (value?.length) return value;
  }
  return undefined;
}

function dataIn(parameters: readonly Parameter[]): Extent | undefined {
  for (const { code, offset, length, value } of parameters) {
    // A REFUSE has its user data behind the reason code.
    const size = USER_DATA.includes(code) ? value.length : code === PI.reason ? value.length - 1 : 0;
    if (size > 0) return { offset: offset + length - size, length: size };
  }
  return undefined;
}

/** Takes apart the SPDUs of one TSDU (6.3.7). */
export function separate(tsdu: Uint8Array): RawSpdu[] {
  const reader = new OctetReader(tsdu);
  const spdus: RawSpdu[] = [];
  do {
    const { offset } = reader;
    const [first] = spdus;
    if (first && ((first.type !== 'GT' && first.type !== 'PT') || spdus.length >= MOST_SPDUS)) {
      throw new DecodeError(`${reader.remaining} octets follow the last SPDU`, offset);
    }
    const kind = kindOf(reader.uint8(), first !== undefined);
    if (!kind) throw new DecodeError(`no SPDU has the code at offset ${offset}`, offset);
    const [type, title] = kind;
    const contents = contentsOf(reader);
    const headerLength = contents.offset - offset;
    const parameters = readParameters(contents, false);
    const length = reader.offset - offset;
    let data = dataIn(parameters);
    if ((type === 'DT' || type === 'EX' || type === 'TD') && !reader.done) {
      data = { offset: reader.offset, length: reader.remaining };
      reader.skip(data.length);
    }
    const enclosure = valueOf(parameters, PI.enclosure)?.[0] ?? ENCLOSURE.beginning | ENCLOSURE.end;
    const beginning = type !== 'CDO' && (enclosure & ENCLOSURE.beginning) !== 0;
    const end = (enclosure & ENCLOSURE.end) !== 0 && !(type === 'CN' && valueOf(parameters, PI.dataOverflow));
    spdus.push({ type, title, offset, length, headerLength, parameters, data, beginning, end });
  } while (!reader.done);
  return spdus;
}
