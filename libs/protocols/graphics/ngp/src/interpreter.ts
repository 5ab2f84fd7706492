import { concat, DecodeError, EMPTY, OctetReader, toHex } from '@septet/core';
import {
  draw,
  drawLine,
  erase,
  LABEL_CELL,
  note,
  pictureOf,
  PLAIN_INK,
  type Device,
  type Pause,
  type Point,
} from '@septet/graphics/codecs/display';
import { readCommand, SCREEN_UNITS, shareOf, type Command, type Opcodes } from '@septet/graphics/codecs/ngp';

/** A Using Host's side of one stream. */
export interface Interpreter {
  /** The beginning of a command whose end has not come. */
  pending: Uint8Array;
  /** In the protocol's units. Off the screen it keeps its true place, and nothing wraps. */
  beam: Point;
  /** Where the last text that did not follow another began: a carriage return goes back to it. */
  margin: number | undefined;
  /** Between Erase and Endpic. */
  inPicture: boolean;
  readonly warned: Set<string>;
}

const [BACKSPACE, LINE_FEED, CARRIAGE_RETURN] = [0x08, 0x0a, 0x0d];
const ORIGIN = { x: 0, y: 0 };

export const createInterpreter = (overlay = false): Interpreter => ({
  pending: EMPTY,
  beam: ORIGIN,
  margin: undefined,
  inPicture: overlay,
  warned: new Set(),
});

const onScreen = ({ x, y }: Point): Point => ({ x: shareOf(x), y: shareOf(y) });

function warn({ warned }: Interpreter, device: Device, warning: string): void {
  if (!warned.has(warning)) note(device, warning);
  warned.add(warning);
}

/** Returns where the beam is left. */
function write(device: Device, octets: Uint8Array, start: Point, margin: number): Point {
  let { x, y } = start;
  for (const octet of octets) {
    if (octet === CARRIAGE_RETURN) x = margin;
    else if (octet === LINE_FEED) y -= LABEL_CELL.height * SCREEN_UNITS;
    else if (octet === BACKSPACE) x -= LABEL_CELL.width * SCREEN_UNITS;
    else if (octet >= 0x20 && octet < 0x7f) {
      draw(pictureOf(device), {
        kind: 'glyph',
        character: String.fromCharCode(octet),
        ...onScreen({ x, y }),
        ...LABEL_CELL,
        angle: 0,
        ink: PLAIN_INK,
      });
      x += LABEL_CELL.width * SCREEN_UNITS;
    }
  }
  return { x, y };
}

function execute(state: Interpreter, device: Device, command: Command): void {
  const { name } = command;
  if (name === 'null') return;
  if (state.inPicture === (name === 'erase'))
    warn(state, device, name === 'erase' ? 'Erase came before Endpic.' : 'A command came outside a picture.');
  const { beam, margin = beam.x } = state;
  state.margin = undefined;
  if ('x' in command) {
    const relative = name.endsWith('Relative');
    const inRange = (value: number): boolean =>
      relative ? value > -SCREEN_UNITS : value >= -SCREEN_UNITS / 2 && value < SCREEN_UNITS / 2;
    if (!inRange(command.x) || !inRange(command.y)) warn(state, device, 'A coordinate was out of range.');
    state.beam = relative ? { x: beam.x + command.x, y: beam.y + command.y } : { x: command.x, y: command.y };
    if (!name.startsWith('move'))
      drawLine(pictureOf(device), onScreen(name.startsWith('dot') ? state.beam : beam), onScreen(state.beam));
  } else if (command.name === 'escape') {
    if (command.device === device.code) note(device, `Device data: ${toHex(command.octets.subarray(0, 64), ' ')}`);
  } else if ('octets' in command) {
    const end = write(device, command.octets, beam, margin);
    if (name === 'text') Object.assign(state, { beam: end, margin });
  } else {
    state.inPicture = name === 'erase';
    if (state.inPicture) erase(pictureOf(device));
    if (state.inPicture) state.beam = ORIGIN;
  }
}

export function run(state: Interpreter, device: Device, octets: Uint8Array, ended: boolean, opcodes: Opcodes): Pause {
  const reader = new OctetReader(state.pending.length > 0 ? concat([state.pending, octets]) : octets);
  try {
    for (let command = readCommand(reader, opcodes); command; command = readCommand(reader, opcodes))
      execute(state, device, command);
  } catch (error) {
    // The length of an unknown command cannot be known, so nothing after it can be read.
    if (error instanceof DecodeError) return { awaits: 'octets', failure: error.message };
    throw error;
  }
  state.pending = reader.rest();
  if (ended && state.pending.length > 0) return { awaits: 'octets', failure: 'The stream ends within a command.' };
  if (ended && state.inPicture) warn(state, device, 'The stream ends without Endpic.');
  return { awaits: 'octets' };
}
