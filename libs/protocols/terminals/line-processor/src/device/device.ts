import type { Point } from '../wire/codes.ts';
import { createCommandParser, type CommandParser } from '../wire/commands.ts';
import { encodeReport, type Diagnosis, type Report } from '../wire/reports.ts';
import type { DeviceOptions } from './options.ts';
import { closedPrinter, type Printer } from './printer.ts';
import { blankScreen, type Screen } from './screen.ts';
import { blankTube, type Tube } from './tube.ts';

/** What the cursor is doing, as an error report tells it. */
export const CURSOR = { positioned: 0, tracking: 1, smallWindow: 2, unknown: 5, fullWindow: 0o12 } as const;

/** All that the reset button restores. */
interface Processor {
  parser: CommandParser;
  screen: Screen;
  cursorUse: keyof typeof CURSOR;
  /** Where the cursor is while it is positioned. */
  cursor: Point;
  /** The TTY simulation window, and the column that its next character goes in. */
  window: { top: number; bottom: number; x: number };
  bugs: Point[];
  standout: boolean;
  coordinateMode: boolean;
  /** Character times for which the display is still busy. */
  busy: number;
  lastInput: number;
  printer: Printer;
  graphicsOpen: boolean;
  cursorMask: number;
  /** Set while it is dead. */
  failure: Diagnosis | undefined;
}

export interface Device extends Processor {
  readonly options: DeviceOptions;
  /** Characters for the main computer that have not left yet. */
  readonly output: number[];
  /** The toggle switch. */
  tracked: 'display' | 'tube';
  readonly mouse: { display: Point; tube: Point };
  buttons: number;
  bells: number;
  printerOnline: boolean;
  paper: string;
  readonly tube: Tube;
  /** The last place on the tube that the cursor followed the mouse to. */
  tubeCursor: Point;
}

const ORIGIN = { x: 0, y: 0 };

function poweredUp({ rows }: DeviceOptions): Processor {
  return {
    parser: createCommandParser(),
    screen: blankScreen(rows),
    cursorUse: 'tracking',
    cursor: ORIGIN,
    window: { top: rows - 1, bottom: 0, x: 0 },
    bugs: [],
    standout: false,
    coordinateMode: false,
    busy: 0,
    lastInput: 0,
    printer: closedPrinter(),
    graphicsOpen: false,
    cursorMask: 0,
    failure: undefined,
  };
}

export function createDevice(options: DeviceOptions): Device {
  return {
    ...poweredUp(options),
    options,
    output: encodeReport({ type: 'systemReset' }),
    tracked: 'display',
    mouse: { display: ORIGIN, tube: ORIGIN },
    buttons: 0,
    bells: 0,
    printerOnline: true,
    paper: '',
    tube: blankTube(),
    tubeCursor: ORIGIN,
  };
}

export function report(device: Device, sent: Report): void {
  if (!device.failure) device.output.push(...encodeReport(sent));
}

export function systemReset(device: Device): void {
  Object.assign(device, poweredUp(device.options));
  report(device, { type: 'systemReset' });
}

export function isPositioned({ cursorUse }: Device): boolean {
  return cursorUse === 'positioned' || cursorUse === 'unknown';
}

/** Reports an error and stops. `control` is how far a command had come. */
export function die(device: Device, code: number, control = 0): void {
  const { cursorUse, tracked, busy, lastInput } = device;
  const diagnosis = {
    code,
    control,
    tracking: CURSOR[cursorUse],
    repeat: 0,
    switches: tracked === 'tube' ? 1 : 0,
    buffered: Math.min(Math.ceil(busy), 0o77),
    low: lastInput & 0o17,
    high: lastInput >> 4,
  };
  report(device, { type: 'error', ...diagnosis });
  device.failure ??= diagnosis;
}
