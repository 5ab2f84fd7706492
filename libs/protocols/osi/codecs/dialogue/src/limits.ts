import { DialogueError } from './dialogue.ts';

/** The most octets in each parameter of the session service (ECMA-75 2.2.2). */
export const LONGEST = {
  address: 16,
  identifier: 16,
  connect: 64,
  release: 32,
  disconnect: 3,
  expedited: 6,
  synchronize: 6,
  please: 1,
} as const;

/** The standard sets no limit, but a reassembly needs one. */
export const DEFAULT_MAX_SSDU_SIZE = 16 * 1024 * 1024;

/** Of a serial number, or a size in CONNECT. */
export const LARGEST_NUMBER = 0xffff;

export function requireLength(octets: Uint8Array, limit: number, what = 'the user data'): void {
  if (octets.length > limit) throw new DialogueError(`${what} has ${octets.length} octets, but the limit is ${limit}`);
}

export function requireRange(value: number, lowest: number, highest: number, what: string): void {
  if (value < lowest || value > highest) {
    throw new DialogueError(`${what} is ${value}, but must be from ${lowest} to ${highest}`);
  }
}
