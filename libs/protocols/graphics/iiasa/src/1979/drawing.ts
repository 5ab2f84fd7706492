import { clear, erase, note, pictureOf, setBackdrop, type Box, type Cell } from '@septet/graphics/codecs/display';
import { absolute, absoluteAt, HIGHEST_ABSOLUTE, ProtocolError } from '../operands.ts';
import {
  boxOf,
  childOf,
  contextFor,
  createScreen,
  createWindow,
  enterWindow,
  HARDWARE_CELL,
} from '../screen/screen.ts';
import { pictureOn, plot, regionOf, removeWindow, setLimits, type Screen } from '../screen/screen.ts';
import { checkLimits, toScreen, vector, ZERO, type Vector } from '../screen/space.ts';
import { ring } from '../screen/text.ts';
import { CODE } from './codes.ts';
import { invert, processRectangle } from './rectangles.ts';
import { limitsOf, pointOf, type Execution, type Handler, type Handlers } from './state.ts';
import { vectorSymbolStep } from './symbols.ts';

/** Black, red, green, yellow, blue, magenta, cyan, white. */
const PALETTE = [0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff, 0xffffff];
/** What the display says of itself: its side in centimetres, and in pixels. */
const [REAL_SIZE, RESOLUTION] = [30, 1024];
const AWAIT_SIGNAL = 127;
const HARD_COPIES = 128;
const MOST_PICTURES = 8;

const colourOf = (number = 0): number => PALETTE[number % PALETTE.length] ?? 0;
const absolutely = ({ screen }: Execution, operands: readonly number[]): Vector =>
  pointOf(operands, screen.context.cursor[2]);
const relatively = ({ screen }: Execution, operands: readonly number[]): Vector =>
  vector((axis) => screen.context.cursor[axis] + (operands[axis] ?? 0));

/** Columns and lines from 1, both ends included, in the order left, right, bottom, top. */
function cellsOf(
  { window: { box }, context: { cell } }: Screen,
  [left = 1, right = 1, bottom = 1, top = 1]: readonly number[],
): Box {
  return {
    left: box.left + (left - 1) * cell.width,
    right: box.left + right * cell.width,
    bottom: box.bottom + (bottom - 1) * cell.height,
    top: box.bottom + top * cell.height,
  };
}

/** Centres the top window, with a size as a share of the screen. A faulty one is replaced by the whole. */
function resize(screen: Screen, size: Cell): void {
  const { window, context } = screen;
  if (window.parent || context !== window.context) return;
  const [across = 1, up = 1] = [size.width, size.height].map((share) => (share > 0 && share <= 1 ? share / 2 : 0.5));
  window.box = { left: 0.5 - across, right: 0.5 + across, bottom: 0.5 - up, top: 0.5 + up };
  screen.context = window.context = { ...contextFor(window.box, context), registers: context.registers };
  setLimits(screen, context.spaces[0].limits);
}

function rectangle(inCells: boolean): Handler {
  return (execution, [operation = 0], rest) => {
    const { screen, state } = execution;
    const count = inCells ? 4 : 2 * state.dimensions;
    if (rest.length !== 0 && rest.length !== 2 * count)
      throw new ProtocolError(`a rectangle has no limits, or ${count}`);
    const limits = Array.from({ length: count }, (_, index) => absoluteAt(rest, 2 * index));
    const box =
      rest.length === 0 ? screen.window.box : inCells ? cellsOf(screen, limits) : boxOf(screen, limitsOf(limits));
    processRectangle(execution, operation, box);
  };
}

function clearDevice(execution: Execution): void {
  const { state, screen } = execution;
  const { window, context } = screen;
  if (context !== window.context)
    return clear(
      pictureOn(execution),
      regionOf(screen, boxOf(screen, (context.spaces.at(-1) ?? context.spaces[0]).limits)),
    );
  if (window.parent) return clear(pictureOn(execution), regionOf(screen));
  erase(pictureOn(execution));
  Object.assign(state, { screen: { ...createScreen(false), channel: screen.channel }, dimensions: 2 });
}

function checkRoom({ device }: Execution, channel: number): number {
  if (!device.pictures.has(channel) && device.pictures.size >= MOST_PICTURES)
    throw new ProtocolError(`the display holds ${MOST_PICTURES} pictures`);
  return channel;
}

export function replyWith({ replies }: Execution, code: number, values: readonly number[]): void {
  replies.push(
    Uint8Array.of(
      code,
      ...absolute(...values.map((value) => Math.max(0, Math.min(HIGHEST_ABSOLUTE, Math.round(value))))),
    ),
  );
}

function enquire(execution: Execution, feature = 0): void {
  const { state, screen } = execution;
  const answer = [
    [HARDWARE_CELL.width * HIGHEST_ABSOLUTE, HARDWARE_CELL.height * HIGHEST_ABSOLUTE],
    [1],
    [RESOLUTION, RESOLUTION],
    screen.context.cursor.slice(0, state.dimensions),
    state.target ?? [0, 0],
    [REAL_SIZE, REAL_SIZE],
  ][feature];
  if (!answer) throw new ProtocolError('there are the features 0 to 5');
  replyWith(execution, CODE.ENQ, answer);
}

/** A size in the current space, as a share of the screen. */
function cellOf({ context: { spaces } }: Screen, [width = 0, height = 0]: readonly number[]): Cell {
  const origin = toScreen(spaces, ZERO);
  const length = (to: Vector): number =>
    Math.hypot(toScreen(spaces, to).x - origin.x, toScreen(spaces, to).y - origin.y);
  return {
    width: length([width, 0, 0]) || HARDWARE_CELL.width,
    height: length([0, height, 0]) || HARDWARE_CELL.height,
  };
}

/** The output is never buffered, and commands are understood at any time. */
const nothing: Handler = () => undefined;

export const drawingCommands: Handlers = {
  NOP: nothing,
  GBEG: nothing,
  FLSH: nothing,
  GEND: ({ state }) => state.frames[0].labels.clear(),
  LIM: ({ screen }, operands) => setLimits(screen, checkLimits(limitsOf(operands))),
  SIZE: ({ screen }, [width = 0, height = 0]) =>
    resize(screen, { width: width / REAL_SIZE, height: height / REAL_SIZE }),
  TSIZ: ({ screen }, [columns = 0, lines = 0]) =>
    resize(screen, { width: columns * HARDWARE_CELL.width, height: lines * HARDWARE_CELL.height }),
  '2D': ({ state }) => void (state.dimensions = 2),
  '3D': ({ state }) => void (state.dimensions = 3),
  CLR: clearDevice,

  PLTA: (execution, operands) => plot(execution, absolutely(execution, operands)),
  PLTR: (execution, operands) =>
    vectorSymbolStep(execution.state, operands, true) || plot(execution, relatively(execution, operands)),
  MOVA: (execution, operands) => void (execution.screen.context.cursor = absolutely(execution, operands)),
  MOVR: (execution, operands) =>
    vectorSymbolStep(execution.state, operands, false) ||
    (execution.screen.context.cursor = relatively(execution, operands)),
  ERSA: (execution, operands) => plot(execution, absolutely(execution, operands), true),
  ERSR: (execution, operands) => plot(execution, relatively(execution, operands), true),

  SYMS: ({ screen }, operands) => void (screen.context.cell = cellOf(screen, operands)),
  SYMA: ({ screen }, [angle = 0]) => void (screen.context.angle = angle % 360),
  COLF: ({ screen }, [number]) => void (screen.context.foreground = colourOf(number)),
  COLB(execution, [number]) {
    execution.screen.context.background = colourOf(number);
    setBackdrop(pictureOn(execution), regionOf(execution.screen), colourOf(number));
  },
  CTRT: ({ screen }, [grade = 0]) => void (screen.context.saturation = grade / 127),
  INTN: ({ screen }, [grade = 0]) => void (screen.context.intensity = grade > 1 ? grade / 127 : grade),
  INV(execution) {
    const { context, window } = execution.screen;
    invert(execution, window.box);
    [context.foreground, context.background] = [context.background, context.foreground];
  },
  BLNK: ({ screen }) => void (screen.context.blink = true),
  NOBL: ({ screen }) => void (screen.context.blink = false),
  XOR: ({ screen }) => void (screen.context.exclusiveOr = true),
  OR: ({ screen }) => void (screen.context.exclusiveOr = false),
  WIDT: ({ screen }, [pixels = 0]) => void (screen.context.lineWidth = pixels / RESOLUTION),
  RECT: rectangle(false),
  TREC: rectangle(true),

  BELL: ring,
  SLEP: (execution, [seconds = 0]) =>
    void (execution.pause = { awaits: seconds === AWAIT_SIGNAL ? 'signal' : 1000 * seconds }),
  GIN: (execution) => void (execution.pause = { awaits: 'point' }),
  ENQ: (execution, [feature]) => enquire(execution, feature),
  MSG: ({ state, device }, _operands, text) => state.messages && note(device, new TextDecoder().decode(text)),
  ERR({ state }, [option = 0]) {
    if (option === 1 || option === 2) state.messages = option === 1;
    else if (option <= 0) state.onError = option === 0 ? 'input' : option === -64 ? 'ignore' : -option;
  },
  CHAN: (execution, [channel = 0]) =>
    void pictureOf(execution.device, (execution.screen.channel = checkRoom(execution, channel))),
  COPY(execution, [number = 0]) {
    const { shapes } = pictureOn(execution);
    const copy = pictureOf(execution.device, checkRoom(execution, HARD_COPIES + number));
    copy.shapes = [...shapes];
    copy.work++;
    execution.state.work += shapes.length;
  },

  WIND: ({ screen }, [name = 0, ...limits]) => createWindow(screen, name, boxOf(screen, limitsOf(limits))),
  TWND: ({ screen }, [name = 0, ...limits]) => createWindow(screen, name, cellsOf(screen, limits)),
  RMWI: ({ screen }, [name = 0]) => removeWindow(screen, name),
  ENTR: ({ screen }, [name = 0]) => enterWindow(screen, childOf(screen, name)),
  RETN: ({ screen }) => enterWindow(screen, screen.window.parent),
};
