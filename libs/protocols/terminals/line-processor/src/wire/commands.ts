import { EncodeError } from '@septet/core';
import { ESCAPE, OFFSET, SEVEN_BITS } from './codes.ts';

/** From the main computer. The position in this list, plus 40B, is the operation type character. */
const OPERATIONS = [
  ['position', 'x', 'y'],
  ['window', 'top', 'bottom'],
  ['resumeTracking'],
  ['blanks', 'count'],
  ['deleteLine'],
  ['insertLine'],
  ['pushBug', 'x', 'y'],
  ['popBug'],
  ['clear'],
  ['reset'],
  ['string', 'device', 'count'],
  ['open'],
  ['close'],
  ['interrogate'],
  ['standoutOn'],
  ['standoutOff'],
  ['coordinatesOff'],
  ['coordinatesOn'],
  ['resolution', 'bits'],
] as const;

type Shape<Operation> = Operation extends readonly [infer Type, ...infer Names extends string[]]
  ? Type extends 'string'
    ? never
    : { readonly type: Type } & { readonly [Name in Names[number]]: number }
  : never;

/** `string`, `open` and `close` address the printer of an alpha model, and the tube of a graphics model. */
export type Command =
  | Shape<(typeof OPERATIONS)[number]>
  | { readonly type: 'string'; readonly characters: readonly number[] }
  | { readonly type: 'character'; readonly code: number }
  | { readonly type: 'restart' };

export interface Malformed {
  readonly type: 'malformed';
  readonly fault: 'sequence' | 'value';
  /** How many characters of the command came before the faulty one. */
  readonly progress: number;
}

const RESTART_ESCAPES = 10;
export const LARGEST_PARAMETER = SEVEN_BITS - OFFSET;
const STRING = OFFSET + OPERATIONS.findIndex(([type]) => type === 'string');

function parameter(value: number): number {
  if (Number.isInteger(value) && value >= 0 && value <= LARGEST_PARAMETER) return value + OFFSET;
  throw new EncodeError(`A parameter is from 0 to ${LARGEST_PARAMETER}, not ${value}`);
}

export function encodeCommand(command: Command): number[] {
  if (command.type === 'character') return [command.code];
  if (command.type === 'restart') return Array<number>(RESTART_ESCAPES).fill(ESCAPE);
  if (command.type === 'string')
    return [ESCAPE, STRING, OFFSET, parameter(command.characters.length), ...command.characters];
  const index = OPERATIONS.findIndex(([type]) => type === command.type);
  const values: Record<string, unknown> = command;
  const names = OPERATIONS[index]?.slice(1) ?? [];
  return [ESCAPE, OFFSET + index, ...names.map((name) => parameter(Number(values[name])))];
}

export interface CommandParser {
  /** The length of the present run of escapes. */
  escapes: number;
  /** The unfinished command, from its operation type character on. */
  pending: number[];
}

export function createCommandParser(): CommandParser {
  return { escapes: 0, pending: [] };
}

export function insideCommand({ escapes, pending }: CommandParser): boolean {
  return escapes > 0 || pending.length > 0;
}

function complete(pending: readonly number[]): Command | Malformed | undefined {
  const [operation, ...values] = pending.map((code) => code - OFFSET);
  const entry = OPERATIONS[operation ?? -1];
  if (!entry) return { type: 'malformed', fault: 'sequence', progress: 1 };
  const [type, ...names] = entry;
  if (values.length < names.length) return undefined;
  if (type !== 'string')
    return { type, ...Object.fromEntries(names.map((name, index) => [name, values[index]])) } as Command;
  const count = values[1] ?? 0;
  if (count < 0) return { type: 'malformed', fault: 'value', progress: 3 };
  return pending.length < 3 + count ? undefined : { type, characters: pending.slice(3) };
}

/** Takes one character from the line, and gives what it completes. */
export function parseCommand(parser: CommandParser, octet: number): Command | Malformed | undefined {
  const code = octet & SEVEN_BITS;
  const { escapes, pending } = parser;
  const counted = pending[0] === STRING && pending.length >= 3;
  if (!insideCommand(parser) && code !== ESCAPE) return { type: 'character', code };

  let result: Command | Malformed | undefined;
  if (code === ESCAPE && !counted) {
    if (++parser.escapes < RESTART_ESCAPES) return undefined;
    result = { type: 'restart' };
  } else if (escapes > 0 && pending.length > 0) {
    result = { type: 'malformed', fault: 'sequence', progress: 1 + pending.length };
  } else {
    pending.push(code);
    result = complete(pending);
  }
  parser.escapes = 0;
  if (result) parser.pending = [];
  return result;
}
