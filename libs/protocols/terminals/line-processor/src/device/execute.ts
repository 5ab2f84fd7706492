import { BACKSPACE, BELL, CR, ERRORS, LF, RUBOUT, SEVEN_BITS, SPACE, type Point } from '../wire/codes.ts';
import { insideCommand, parseCommand, type Command } from '../wire/commands.ts';
import { losesMarked, padsAfter, padsAfterGap } from '../wire/padding.ts';
import { die, isPositioned, report, systemReset, type Device } from './device.ts';
import { descriptionOf } from './options.ts';
import { accept, closePrinter, commitPlaces } from './printer.ts';
import { blankScreen, put, scrollDown, scrollUp, STANDOUT } from './screen.ts';
import { writeTube } from './tube.ts';

const MOST_BUGS = 8;
const COARSEST_RESOLUTION = 5;

const cellOf = ({ standout }: Device, code: number): number => (standout ? code | STANDOUT : code);

function onScreen({ options }: Device, { x, y }: Point): boolean {
  return x >= 0 && x < options.columns && y >= 0 && y < options.rows;
}

function writeAtCursor(device: Device, code: number): void {
  const { cursor } = device;
  if (!onScreen(device, cursor)) return;
  put(device.screen, cursor, cellOf(device, code));
  device.cursor = { ...cursor, x: cursor.x + 1 };
}

function writePositioned(device: Device, code: number): void {
  const { x, y } = device.cursor;
  if (code === BACKSPACE) device.cursor = { x: Math.max(0, x - 1), y };
  if (code < SPACE) return;
  if ((device.screen[y]?.length ?? 0) < x) device.busy = padsAfterGap(x, descriptionOf(device.options));
  writeAtCursor(device, code);
}

function writeInWindow(device: Device, code: number): void {
  const { window, screen, options } = device;
  if (code === CR) window.x = 0;
  else if (code === LF) scrollUp(screen, window.top, window.bottom);
  else if (code < SPACE) return;
  else {
    put(screen, { x: window.x, y: window.bottom }, cellOf(device, code));
    window.x = (window.x + 1) % options.columns;
  }
  device.cursorUse = window.top - window.bottom + 1 < options.rows ? 'smallWindow' : 'fullWindow';
}

export function requestStrings(device: Device): void {
  for (let requests = commitPlaces(device.printer); requests > 0; requests--) report(device, { type: 'request' });
}

type Operations = {
  readonly [Type in Command['type']]: (device: Device, command: Extract<Command, { type: Type }>) => unknown;
};

const operations: Operations = {
  character(device, { code }) {
    if (code === BELL) device.bells++;
    else (isPositioned(device) ? writePositioned : writeInWindow)(device, code);
  },
  position(device, { x, y }) {
    if (!onScreen(device, { x, y })) return die(device, ERRORS.value, 3);
    device.cursor = { x, y };
    device.cursorUse = 'positioned';
  },
  window(device, { top, bottom }) {
    if (bottom < 0 || top < bottom || top >= device.options.rows) return die(device, ERRORS.value, 3);
    device.window = { top, bottom, x: 0 };
  },
  resumeTracking: (device) => (device.cursorUse = 'tracking'),
  blanks(device, { count }) {
    for (let written = 0; written < count; written++) writeAtCursor(device, SPACE);
  },
  deleteLine: ({ screen, cursor }) => scrollUp(screen, cursor.y, 0),
  insertLine: ({ screen, cursor }) => scrollDown(screen, cursor.y),
  pushBug(device, { x, y }) {
    if (!onScreen(device, { x, y }) || device.bugs.length === MOST_BUGS) return die(device, ERRORS.value, 3);
    device.bugs.push({ x, y });
    device.cursorUse = 'tracking';
  },
  popBug(device) {
    const bug = device.bugs.pop();
    if (bug && losesMarked(descriptionOf(device.options))) put(device.screen, bug, SPACE);
    device.cursorUse = 'tracking';
  },
  clear(device) {
    device.screen = blankScreen(device.options.rows);
    if (isPositioned(device)) device.cursorUse = 'unknown';
  },
  reset(device) {
    device.screen = blankScreen(device.options.rows);
    device.window = { top: device.options.rows - 1, bottom: 0, x: 0 };
    device.bugs = [];
    device.cursorUse = 'tracking';
  },
  string(device, { characters }) {
    if (device.options.model === 'graphics') for (const code of characters) writeTube(device.tube, code);
    else if (!accept(device.printer, characters)) die(device, ERRORS.bufferOverrun, 4);
  },
  open(device) {
    if (device.options.model === 'graphics') device.graphicsOpen = true;
    else device.printer.port = 'open';
    requestStrings(device);
  },
  close(device) {
    device.graphicsOpen = false;
    device.tubeCursor = device.mouse.tube;
    closePrinter(device.printer);
  },
  interrogate: (device) => report(device, { type: 'description', ...descriptionOf(device.options) }),
  standoutOn: (device) => (device.standout = true),
  standoutOff: (device) => (device.standout = false),
  coordinatesOff: (device) => (device.coordinateMode = false),
  coordinatesOn: (device) => (device.coordinateMode = true),
  resolution(device, { bits }) {
    if (device.options.model === 'alpha') return die(device, ERRORS.sequence, 2);
    if (bits < 0 || bits > COARSEST_RESOLUTION) return die(device, ERRORS.value, 2);
    device.cursorMask = (1 << bits) - 1;
  },
  restart: systemReset,
};

function execute(device: Device, command: Command): void {
  const { options } = device;
  if (options.strictPadding && device.busy > 0 && command.type !== 'restart') return die(device, ERRORS.displayOverrun);
  const ignored = command.type === 'character' && isPositioned(device);
  device.busy = 0;
  (operations[command.type] as (device: Device, command: Command) => unknown)(device, command);
  if (!ignored) device.busy = padsAfter(command, descriptionOf(options));
}

/** Takes characters from the main computer. */
export function receive(device: Device, octets: Iterable<number>): void {
  for (const octet of octets) {
    if (device.failure) return;
    device.lastInput = octet & SEVEN_BITS;
    if (device.lastInput === RUBOUT && !insideCommand(device.parser)) {
      device.busy = Math.max(0, device.busy - 1);
      continue;
    }
    const command = parseCommand(device.parser, octet);
    if (command?.type === 'malformed') die(device, ERRORS[command.fault], command.progress);
    else if (command) execute(device, command);
  }
}
