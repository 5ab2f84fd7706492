import { describeError, SEVEN_BITS, toOctal, type Point } from '../wire/codes.ts';
import { encodeReport } from '../wire/reports.ts';
import { isPositioned, type Device } from './device.ts';
import { STANDOUT } from './screen.ts';
import type { Mark } from './tube.ts';

/** What someone at the device sees. */
export interface Snapshot {
  readonly columns: number;
  /** From the top down, without trailing blanks. */
  readonly lines: readonly string[];
  /** For each line, the columns that stand out. */
  readonly standout: readonly (readonly number[])[];
  readonly bugs: readonly Point[];
  readonly cursor: Point;
  readonly tracking: boolean;
  readonly coordinateMode: boolean;
  readonly bells: number;
  /** While it is dead: what the lights show, and the report that it sent, in octal. */
  readonly failure?: { readonly message: string; readonly report: string };
  readonly printer?: { readonly port: string; readonly online: boolean; readonly paper: string };
  readonly tube?: { readonly marks: readonly Mark[]; readonly cursor?: Point };
}

function cursorOf(device: Device): Point {
  if (isPositioned(device)) return device.cursor;
  return device.cursorUse === 'tracking' ? device.mouse.display : { x: device.window.x, y: device.window.bottom };
}

function tubeOf({ tube, tracked, tubeCursor: { x, y }, cursorMask }: Device): Snapshot['tube'] {
  return { marks: tube.marks, cursor: tracked === 'tube' ? { x: x & ~cursorMask, y: y & ~cursorMask } : undefined };
}

export function snapshotOf(device: Device): Snapshot {
  const { options, bugs, coordinateMode, bells, failure, printer, printerOnline: online, paper } = device;
  const lines = device.screen.toReversed();
  return {
    columns: options.columns,
    lines: lines.map((line) => String.fromCharCode(...line.map((cell) => cell & SEVEN_BITS)).trimEnd()),
    standout: lines.map((line) => line.flatMap((cell, x) => (cell & STANDOUT ? [x] : []))),
    bugs,
    cursor: cursorOf(device),
    tracking: !isPositioned(device),
    coordinateMode,
    bells,
    failure: failure && {
      message: describeError(failure.code),
      report: toOctal(encodeReport({ type: 'error', ...failure })),
    },
    ...(options.model === 'alpha' ? { printer: { port: printer.port, online, paper } } : { tube: tubeOf(device) }),
  };
}
