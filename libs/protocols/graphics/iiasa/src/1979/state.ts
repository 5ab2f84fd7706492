import type { Device, Pause } from '@septet/graphics/codecs/display';
import { MOST_STORED } from '../limits.ts';
import { ProtocolError } from '../operands.ts';
import { createScreen, type Context, type Screen, type Surface } from '../screen/screen.ts';
import { FULL_RANGE, vector, type Limits, type Vector } from '../screen/space.ts';
import type { Mnemonic } from './codes.ts';

/** The stream itself, or a macro or subset that is being executed. */
export interface Frame {
  octets: Uint8Array;
  length: number;
  position: number;
  /** Where each label that has been passed stands. */
  readonly labels: Map<number, number>;
  /** For a subset: what is restored when it ends. */
  readonly caller?: { readonly context: Context; readonly dimensions: 2 | 3; readonly subset: number };
}

/** Octets that are stored or passed over instead of being executed. */
export type Diversion =
  | { readonly kind: 'macro' | 'subset'; readonly name: number; readonly octets: number[]; depth: number }
  | { readonly kind: 'search'; readonly label: number }
  | { readonly kind: 'data'; readonly octets: number[]; readonly count: number };

export interface Symbol {
  /** Each is x, y, x, y: a stroke of a vector symbol from -64 to 63, or a dot of a raster in columns and rows. */
  readonly marks: (readonly [number, number, number, number])[];
  readonly raster?: {
    readonly rows: number;
    readonly width: number;
    readonly leftKern: number;
    readonly rightKern: number;
  };
}

export interface Interpreter {
  screen: Screen;
  /** The stream first, and the innermost macro or subset last. */
  readonly frames: [Frame, ...Frame[]];
  dimensions: 2 | 3;
  diversion: Diversion | undefined;
  /** Octets still to come of a DATA command within a diversion; -1 before its count. */
  transparent: number;
  /** The operands of an unknown command are being dropped. */
  discarding: boolean;
  /** For the next command: MULT's count, or 0 after a TEST that was true. */
  repeat: number;
  /** Macros as `m NAME`, and subsets as `s NAME`, each starting with its dimensions and its own LIM. */
  readonly programs: Map<string, Uint8Array>;
  /** By font number and table code. */
  readonly symbols: Map<string, Symbol>;
  /** The vector symbol between SYMB and SYME, or the code between RSTF and its NOP. */
  defining: { readonly code: string; readonly symbol: Symbol; pen: readonly [number, number] } | undefined;
  rasterCode: string | undefined;
  font: { rows: number; baseLine: number; spacing: number };
  readonly registers: Map<number, number>;
  subset: number;
  /** Where the user last pointed, if that was within the window. */
  target: readonly number[] | undefined;
  /** That answered a GIN, and the host has not been told. */
  pointed: boolean;
  /** A count of errors that are still allowed, or what happens on one. */
  onError: number | 'ignore' | 'input';
  messages: boolean;
  stored: number;
  received: number;
  work: number;
}

/** All that a command works on, for the length of one call. */
export interface Execution extends Surface {
  readonly state: Interpreter;
  readonly replies: Uint8Array[];
  /** Set by a command after which the interpreter must stop. */
  pause?: Pause;
}

/** `rest` is the open-ended part of the operands. */
export type Handler = (execution: Execution, operands: readonly number[], rest: Uint8Array) => void;
export type Handlers = Partial<Record<Mnemonic, Handler>>;

export const frameOf = (octets: Uint8Array, caller?: Frame['caller']): Frame => ({
  octets,
  length: octets.length,
  position: 0,
  labels: new Map(),
  caller,
});

export function createInterpreter(): Interpreter {
  return {
    ...{
      screen: createScreen(false),
      dimensions: 2,
      diversion: undefined,
      transparent: 0,
      discarding: false,
      repeat: 1,
    },
    frames: [frameOf(new Uint8Array())],
    ...{
      programs: new Map(),
      symbols: new Map(),
      defining: undefined,
      rasterCode: undefined,
      font: { rows: 7, baseLine: 0, spacing: 0 },
    },
    ...{
      registers: new Map(),
      subset: 0,
      target: undefined,
      pointed: false,
      onError: 'ignore',
      messages: true,
      stored: 0,
      received: 0,
      work: 0,
    },
  };
}

export function executionOf(state: Interpreter, device: Device): Execution {
  return {
    state,
    device,
    replies: [],
    get screen() {
      return state.screen;
    },
  };
}

/** Counts storage that a definition takes, or with a negative size gives back. */
export function reserve(state: Interpreter, size: number): void {
  if (state.stored + size > MOST_STORED) throw new ProtocolError(`definitions are limited to ${MOST_STORED} octets`);
  state.stored += size;
}

/** In two dimensions, the depth is the one given. */
export const pointOf = (operands: readonly number[], depth: number): Vector =>
  vector((axis) => operands[axis] ?? depth);

/** From xlow, xhigh, ylow, yhigh, and in three dimensions zlow, zhigh. */
export function limitsOf(operands: readonly number[]): Limits {
  return {
    low: vector((axis) => operands[2 * axis] ?? 0),
    high: vector((axis) => operands[2 * axis + 1] ?? FULL_RANGE.high[axis]),
  };
}
