import type { Loop } from '@septet/primitives/adaptor';
import type { Command } from './octets.ts';

/** Figure 13. Most of its codes are lost: these number its list in order. A pair is the equipment's send/receive rate. */
const RATE_CODES: Readonly<Record<string, number>> = {
  600: 1,
  1200: 2,
  2400: 3,
  3600: 4,
  4800: 5,
  7200: 6,
  8000: 7,
  9600: 8,
  14400: 9,
  16000: 10,
  19200: 11,
  32000: 12,
  48000: 14,
  56000: 15,
  50: 17,
  75: 18,
  110: 19,
  150: 20,
  200: 21,
  300: 22,
  12000: 23,
  '75/1200': 33,
  '1200/75': 34,
  64000: 127,
};

export const RATES = Object.keys(RATE_CODES);

/** Odd, even, none, space (forced 0) and mark (forced 1). */
const PARITY_CODES: Readonly<Record<string, number>> = { O: 0, E: 2, N: 3, S: 4, M: 5 };
const STOP_CODES: Readonly<Record<string, number>> = { 1: 1, 1.5: 2, 2: 3 };
/** A character's length includes its parity bit. Nine bits are coded by Cx instead. */
const LENGTH_CODES: Readonly<Record<string, number>> = { 5: 1, 7: 2, 8: 3 };
const NINE_BITS = 9;

export const SYNCHRONOUS = 'sync';
export const ECMA_102 = 1;

export interface Parameters {
  /** One of `RATES`; anything else that a peer sends is `undefined`. */
  readonly rate: string;
  /** Such as `8N1`, or `sync`. */
  readonly format: string;
}

export interface Capabilities {
  readonly maintenance: boolean;
  readonly x30Alignment: boolean;
  readonly checksParity: boolean;
  readonly flowControl: boolean;
  readonly sendsClock: boolean;
  readonly acceptsClock: boolean;
  readonly modem: boolean;
}

export interface Maintenance {
  readonly loop: Loop;
  readonly timed: boolean;
}

export interface Block extends Parameters, Capabilities {
  readonly rateAdaptation: number;
  readonly required?: Maintenance | undefined;
}

export const GROUP_ORDER: readonly Command[] = [
  'RA',
  'PARAM-0',
  'PARAM-1',
  'PARAM-2',
  'PARAM-3',
  'PARAM-4',
  'MAINTENANCE',
];

const MAINTENANCE_REQUIRED = 0x10;

const flag = (set: boolean, mask: number): number => (set ? mask : 0);
const keyOf = (codes: Readonly<Record<string, number>>, code: number): string | undefined =>
  Object.keys(codes).find((key) => codes[key] === code);

/** PARAM-1 without Ch, and PARAM-2; nothing if the format cannot be coded. */
function encodeFormat(format: string): [number, number] | undefined {
  if (format === SYNCHRONOUS) return [((PARITY_CODES.N as number) << 5) | 0x10, 0];
  const [, bits, parity = '', stop = ''] = /^([4-8])([OENSM])(1|1\.5|2)$/.exec(format) ?? [];
  const length = Number(bits) + Number(parity !== 'N');
  const lengthCode = length === NINE_BITS ? 0 : LENGTH_CODES[length];
  if (lengthCode === undefined) return undefined;
  return [
    (PARITY_CODES[parity] as number) << 5,
    ((STOP_CODES[stop] as number) << 6) | (lengthCode << 4) | flag(length === NINE_BITS, 1),
  ];
}

function decodeFormat(first: number, second: number): string {
  if (first & 0x10) return SYNCHRONOUS;
  const parity = keyOf(PARITY_CODES, first >> 5);
  const stop = keyOf(STOP_CODES, second >> 6);
  const length = second & 1 ? NINE_BITS : Number(keyOf(LENGTH_CODES, (second >> 4) & 0b11));
  return parity && stop && length ? `${length - Number(parity !== 'N')}${parity}${stop}` : 'undefined';
}

export function isFormat(format: string): boolean {
  return encodeFormat(format) !== undefined;
}

/** The bits of an octet that a character of this format has, parity included. */
export function characterMask(format: string): number {
  return format === SYNCHRONOUS ? 0xff : ((1 << (Number(format[0]) + Number(format[1] !== 'N'))) - 1) & 0xff;
}

/** The value of each message group, in `GROUP_ORDER` (Figures 7, 10 to 14 and 19). */
export function encodeBlock(block: Block): number[] {
  const [mode = 0, character = 0] = encodeFormat(block.format) ?? [];
  const { required } = block;
  return [
    block.rateAdaptation << 4,
    flag(block.maintenance, 0x20) | flag(!!required, MAINTENANCE_REQUIRED) | flag(block.x30Alignment, 1),
    mode | flag(!block.checksParity, 1),
    character,
    RATE_CODES[block.rate] ?? 0,
    flag(block.flowControl, 0x40) |
      flag(block.sendsClock, 0x20) |
      flag(block.acceptsClock, 0x10) |
      flag(block.modem, 1),
    ...(required
      ? [flag(required.timed, 0x40) | flag(required.loop === 'b', 0x10) | flag(required.loop === 'r', 1)]
      : []),
  ];
}

/** The block that these groups make up, or nothing while more are due. */
export function decodeBlock(values: readonly number[]): Block | undefined {
  const [identifier = 0, general = 0, mode = 0, character = 0, rate = 0, last, maintenance] = values;
  if (last === undefined || (general & MAINTENANCE_REQUIRED && maintenance === undefined)) return undefined;
  const loopOf = (value: number): Loop => ((value & 0x30) === 0x10 ? 'b' : value & 1 ? 'r' : 'none');
  return {
    rateAdaptation: identifier >> 4,
    maintenance: (general & 0x20) !== 0,
    x30Alignment: (general & 1) !== 0,
    checksParity: (mode & 1) === 0,
    format: decodeFormat(mode, character),
    rate: keyOf(RATE_CODES, rate & 0x7f) ?? 'undefined',
    flowControl: (last & 0x40) !== 0,
    sendsClock: (last & 0x20) !== 0,
    acceptsClock: (last & 0x10) !== 0,
    modem: (last & 1) !== 0,
    required: maintenance === undefined ? undefined : { loop: loopOf(maintenance), timed: (maintenance & 0x40) !== 0 },
  };
}
