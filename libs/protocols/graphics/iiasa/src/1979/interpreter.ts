import { contains, note, type Device, type Pause, type Point } from '@septet/graphics/codecs/display';
import { MOST_STORED, TOO_MUCH_WORK, WORK_PER_POINT, WORK_PER_TURN, workAllowed } from '../limits.ts';
import { absoluteAt, isCommand, ProtocolError, signed } from '../operands.ts';
import { pictureOn, placeCursor } from '../screen/screen.ts';
import { CODE, layoutOf, type Layout, type Mnemonic } from './codes.ts';
import { drawingCommands, replyWith } from './drawing.ts';
import { editingCommands } from './editing.ts';
import { currentFrame, divert, leaveFrame, programCommands } from './programs.ts';
import { registerCommands } from './registers.ts';
import { executionOf, type Execution, type Frame, type Handlers, type Interpreter } from './state.ts';
import { defineRaster, rasterLength, symbolCommands, writeText } from './symbols.ts';

export const HANDLERS: Handlers = {
  ...drawingCommands,
  ...editingCommands,
  ...symbolCommands,
  ...registerCommands,
  ...programCommands,
};

/** A message or a symbol's code is cut off here, and the rest dropped. */
const LONGEST_OPEN_OPERAND = 1024;
/** These change how the stream is read on, which cannot be done twice. */
const UNREPEATABLE = new Set<Mnemonic>(['MULT', 'DATA', 'OPMA', 'OPSS', 'JUMP']);

/** Adds to the stream's frame, and forgets what no jump can go back to. */
function append(frame: Frame, octets: Uint8Array): void {
  for (const [label, position] of frame.labels) if (frame.position - position > MOST_STORED) frame.labels.delete(label);
  if (frame.length + octets.length > frame.octets.length) {
    const start = Math.min(frame.position, ...frame.labels.values());
    const kept = frame.octets.subarray(start, frame.length);
    frame.octets = new Uint8Array(2 * kept.length + octets.length);
    frame.octets.set(kept);
    for (const [label, position] of frame.labels) frame.labels.set(label, position - start);
    Object.assign(frame, { position: frame.position - start, length: kept.length });
  }
  frame.octets.set(octets, frame.length);
  frame.length += octets.length;
}

/** Up to `most` operand octets after the command at the frame's position; or nothing, if more may still come. */
function operandsAhead({ octets, position, length }: Frame, most: number, complete: boolean): Uint8Array | undefined {
  let end = position + 1;
  while (end - position <= most && end < length && !isCommand(octets[end] ?? 0)) end++;
  return end - position > most || end < length || complete ? octets.subarray(position + 1, end) : undefined;
}

function valuesOf({ kinds }: Layout, operands: Uint8Array): number[] {
  const values = [];
  for (let index = 0, at = 0; index < kinds.length; at += kinds[index++] === 'w' ? 2 : 1) {
    values.push(
      kinds[index] === 'w'
        ? absoluteAt(operands, at)
        : kinds[index] === 's'
          ? signed(operands[at] ?? 0)
          : (operands[at] ?? 0),
    );
  }
  return values;
}

function finishRaster(execution: Execution, code: string, frame: Frame, complete: boolean): boolean {
  const { state } = execution;
  const bracketed = frame.octets[frame.position] === CODE.NOP;
  const width = bracketed ? operandsAhead(frame, 1, complete) : new Uint8Array();
  const length = rasterLength(state, width?.[0] ?? 0);
  const operands = width && (bracketed ? operandsAhead(frame, length, complete) : width);
  if (!operands) return false;
  state.rasterCode = undefined;
  if (bracketed) frame.position += 1 + operands.length;
  if (operands.length < length) throw new ProtocolError('RSTF: the raster is incomplete');
  defineRaster(execution, code, operands);
  return true;
}

function executeCommand(execution: Execution, layout: Layout, frame: Frame, complete: boolean): boolean {
  const { state } = execution;
  const { name, length, open } = layout;
  const operands = operandsAhead(frame, open ? LONGEST_OPEN_OPERAND : length, complete);
  if (!operands) return false;
  const { repeat } = state;
  frame.position += 1 + operands.length;
  Object.assign(state, { repeat: 1, discarding: open });
  if (operands.length < length) throw new ProtocolError(`${name}: operands are missing`);
  const values = valuesOf(layout, operands);
  if (repeat === 0 && name === 'DATA') state.transparent = values[0] ?? 0;
  try {
    const count = UNREPEATABLE.has(name) ? Math.min(repeat, 1) : repeat;
    for (let done = 0; done < count && !execution.pause; done++, state.work++)
      HANDLERS[name]?.(execution, values, operands.subarray(length));
  } catch (error) {
    throw error instanceof ProtocolError ? new ProtocolError(`${name}: ${error.message}`) : error;
  }
  return true;
}

/** Takes one command or one other octet. Returns false for want of octets. */
function step(execution: Execution, ended: boolean): boolean {
  const { state } = execution;
  const frame = currentFrame(state);
  const complete = ended || state.frames.length > 1;
  const octet = frame.position < frame.length ? frame.octets[frame.position] : undefined;
  if (octet === undefined) {
    const { diversion } = state;
    if (!complete || (state.frames.length === 1 && !diversion)) return false;
    Object.assign(state, { diversion: undefined, transparent: 0, discarding: false });
    if (state.frames.length > 1) leaveFrame(state);
    if (diversion)
      throw new ProtocolError(
        diversion.kind === 'search' ? `label ${diversion.label} is missing` : `the ${diversion.kind} does not end`,
      );
    return true;
  }
  if (state.diversion) {
    if (octet === CODE.LABL && frame.position + 1 === frame.length && !complete) return false;
    frame.position++;
    divert(execution, octet, frame);
  } else if (state.transparent > 0) {
    state.transparent--;
    frame.position++;
  } else if (!isCommand(octet)) {
    frame.position++;
    if (state.discarding) return true;
    for (let count = state.repeat; count > 0; count--, state.work++) writeText(execution, octet);
    state.repeat = 1;
  } else if (state.rasterCode !== undefined) {
    state.discarding = false;
    return finishRaster(execution, state.rasterCode, frame, complete);
  } else {
    const layout = layoutOf(octet, state.dimensions);
    if (layout) return executeCommand(execution, layout, frame, complete);
    frame.position++;
    state.discarding = true;
  }
  return true;
}

/** What ERR has asked for. */
function onError(execution: Execution, message: string): void {
  const { state, device } = execution;
  note(device, `${message}.`);
  if (state.onError === 'input') execution.pause = { awaits: 'point' };
  if (typeof state.onError === 'number' && --state.onError < 0)
    execution.pause = { awaits: 'octets', failure: 'There were more errors than ERR allows.' };
}

export function run(state: Interpreter, device: Device, octets: Uint8Array, ended: boolean): Pause {
  const execution = executionOf(state, device);
  append(state.frames[0], octets);
  state.received += octets.length;
  const { target } = state;
  if (state.pointed) {
    state.pointed = false;
    // Under ERR 0 a point outside the window asks for another, and a program that answers may never do better.
    state.work += WORK_PER_POINT;
    if (state.work > workAllowed(state.received)) return { awaits: 'octets', failure: TOO_MUCH_WORK };
    if (target) replyWith(execution, CODE.GIN, target);
    else onError(execution, 'GIN: the target is outside the window');
  }
  for (const turnEnds = state.work + WORK_PER_TURN; !execution.pause;) {
    const picture = pictureOn(execution);
    const before = picture.work;
    try {
      if (!step(execution, ended)) execution.pause = { awaits: 'octets' };
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      onError(execution, error.message);
    }
    if (execution.pause?.awaits !== 'octets') state.work += 1 + picture.work - before;
    if (state.work > workAllowed(state.received)) execution.pause = { awaits: 'octets', failure: TOO_MUCH_WORK };
    if (state.work > turnEnds) execution.pause ??= { awaits: 'turn' };
  }
  return { ...execution.pause, replies: execution.replies };
}

/** The user has answered GIN. The writing device moves there, and the next run replies. */
export function point(state: Interpreter, _device: Device, place: Point): void {
  const { screen } = state;
  const inside = contains(screen.window.box, place);
  if (inside) placeCursor(screen, place);
  state.target = inside ? screen.context.cursor.slice(0, 2) : undefined;
  state.pointed = true;
}
