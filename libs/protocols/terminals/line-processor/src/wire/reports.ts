import { OFFSET, RUBOUT, SEVEN_BITS, type Point } from './codes.ts';
import type { Timing } from './padding.ts';

/** The answer to an interrogation. */
export interface Description extends Timing {
  readonly maxX: number;
  readonly maxY: number;
  /** 0 and 2 are alpha models; 6 and 7 are graphics models. */
  readonly processorType: number;
}

/** The eight values of an error report, in their order. */
const DIAGNOSIS = ['code', 'control', 'tracking', 'repeat', 'switches', 'buffered', 'low', 'high'] as const;
export type Diagnosis = Readonly<Record<(typeof DIAGNOSIS)[number], number>>;

/** `wide` coordinates take two characters each, as a graphics model sends them. */
type Located = Point & { readonly wide: boolean };

/** From the Line Processor. */
export type Report =
  | { readonly type: 'character'; readonly code: number }
  | ({ readonly type: 'control'; readonly code: number } & Located)
  | ({ readonly type: 'buttons'; readonly image: number } & Located)
  | ({ readonly type: 'description' } & Description)
  | ({ readonly type: 'error' } & Diagnosis)
  | { readonly type: 'systemReset' }
  | { readonly type: 'request' };

export const REQUEST = 0;
export const ESCORT = 0o34;
export const SIGNAL = 0o176;
const NARROW = 0o43;
const WIDE = 0o45;
const DESCRIPTION = 0o46;
const ERROR = 0o41;
const CONTROL_BASE = 0o140;
const BUTTONS_BASE = 0o100;

export function isGraphics({ processorType }: Description): boolean {
  return processorType >= 6;
}

const offset = (values: number[]): number[] => values.map((value) => value + OFFSET);

function located(code: number, { x, y, wide }: Located): number[] {
  return [ESCORT, wide ? WIDE : NARROW, code, ...offset(wide ? [x >> 6, x & 0o77, y >> 6, y & 0o77] : [x, y])];
}

export function encodeReport(report: Report): number[] {
  switch (report.type) {
    case 'character':
      return [report.code];
    case 'control':
      return located(report.code + CONTROL_BASE, report);
    case 'buttons':
      return located(report.image + BUTTONS_BASE, report);
    case 'description': {
      const { maxX, maxY, processorType, display, delay, factor } = report;
      return [ESCORT, DESCRIPTION, ...offset([maxX, maxY]), (processorType << 4) | display, ...offset([delay, factor])];
    }
    case 'error':
      return [SIGNAL, ERROR, ...offset([DIAGNOSIS.length, ...DIAGNOSIS.map((name) => report[name])])];
    case 'systemReset':
      return [SIGNAL, RUBOUT];
    case 'request':
      return [REQUEST];
  }
}

type Parsed = Report | { readonly type: 'malformed' } | undefined;
const MALFORMED = { type: 'malformed' } as const;

function completeSignal([kind, ...rest]: readonly number[]): Parsed {
  if (kind === RUBOUT) return { type: 'systemReset' };
  if (kind !== ERROR) return MALFORMED;
  const [count, ...values] = rest.map((code) => code - OFFSET);
  if (count === undefined || values.length < count) return undefined;
  if (count < 1) return MALFORMED;
  const diagnosis = Object.fromEntries(DIAGNOSIS.map((name, index) => [name, values[index] ?? 0]));
  return { type: 'error', ...(diagnosis as Diagnosis) };
}

function completeEscorted([kind, ...rest]: readonly number[]): Parsed {
  if (kind !== NARROW && kind !== WIDE && kind !== DESCRIPTION) return MALFORMED;
  if (rest.length < (kind === NARROW ? 3 : 5)) return undefined;
  const values = rest.map((code) => code - OFFSET);
  if (kind === DESCRIPTION) {
    const [maxX = 0, maxY = 0, , delay = 0, factor = 0] = values;
    const types = rest[2] ?? 0;
    if (Math.min(maxX, maxY, delay, factor - 1) < 0) return MALFORMED;
    return { type: 'description', maxX, maxY, processorType: types >> 4, display: types & 0o17, delay, factor };
  }
  if (values.some((value) => value < 0)) return MALFORMED;
  const [, a = 0, b = 0, c = 0, d = 0] = values;
  const place = kind === WIDE ? { x: (a << 6) + b, y: (c << 6) + d, wide: true } : { x: a, y: b, wide: false };
  const code = rest[0] ?? 0;
  if (code >= CONTROL_BASE) return { type: 'control', code: code - CONTROL_BASE, ...place };
  return (code & ~7) === BUTTONS_BASE ? { type: 'buttons', image: code & 7, ...place } : MALFORMED;
}

/** Takes one character from the line, and gives what it completes. `pending` holds the unfinished report. */
export function parseReport(pending: number[], octet: number): Parsed {
  const code = octet & SEVEN_BITS;
  if (pending.length === 0 && code === REQUEST) return { type: 'request' };
  if (pending.length === 0 && code !== ESCORT && code !== SIGNAL) return { type: 'character', code };
  if (pending.push(code) === 1) return undefined;
  const result = (pending[0] === SIGNAL ? completeSignal : completeEscorted)(pending.slice(1));
  if (result) pending.length = 0;
  return result;
}
