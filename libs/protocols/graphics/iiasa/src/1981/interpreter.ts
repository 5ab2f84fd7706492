import { concat, EMPTY } from '@septet/core';
import { note, type Device, type Pause } from '@septet/graphics/codecs/display';
import { TOO_MUCH_WORK, WORK_PER_TURN, workAllowed } from '../limits.ts';
import { isCommand, ProtocolError } from '../operands.ts';
import { createScreen, pictureOn, type Screen } from '../screen/screen.ts';
import { writeCharacter } from '../screen/text.ts';
import { CODES, widthOf, type Code, type Machinery } from './commands.ts';

export interface Interpreter {
  readonly screen: Screen;
  readonly fonts: Map<number, string>;
  /** The code that is taking arguments, and whether it has acted on any yet. */
  current: { readonly code: number; arguments: number[]; acted: boolean } | undefined;
  /** What a turn left unread. */
  backlog: Uint8Array;
  received: number;
  work: number;
}

export function createInterpreter(): Interpreter {
  return {
    screen: createScreen(true),
    fonts: new Map([[0, 'fixed']]),
    current: undefined,
    backlog: EMPTY,
    received: 0,
    work: 0,
  };
}

function act(machinery: Machinery, code: Code, octets: readonly number[]): void {
  try {
    if (octets.length < code.least) throw new ProtocolError('arguments are missing');
    code.execute(machinery, octets);
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    note(machinery.device, `${code.name}: ${error.message}.`);
  }
}

/** The next code, or the end of the stream, ends a list of arguments. */
function endArguments(state: Interpreter, machinery: Machinery): void {
  const { current } = state;
  const code = current && CODES[current.code];
  state.current = undefined;
  if (code && (current.arguments.length > 0 || !current.acted)) act(machinery, code, current.arguments);
}

function take(state: Interpreter, machinery: Machinery, octet: number): void {
  if (isCommand(octet)) {
    endArguments(state, machinery);
    state.current = { code: octet, arguments: [], acted: false };
    if (!CODES[octet]) note(machinery.device, `There is no code 0${octet.toString(8)}.`);
  } else if (!state.current) {
    return writeCharacter(machinery, octet, widthOf(machinery, octet));
  }
  const { current } = state;
  const code = CODES[current.code];
  if (!code) return;
  if (!isCommand(octet)) current.arguments.push(octet);
  if (current.arguments.length < code.most) return;
  act(machinery, code, current.arguments);
  state.current = code.repeats ? { code: current.code, arguments: [], acted: true } : undefined;
}

export function run(state: Interpreter, device: Device, more: Uint8Array, ended: boolean): Pause {
  const machinery = { screen: state.screen, fonts: state.fonts, device };
  const picture = pictureOn(machinery);
  const octets = more.length === 0 ? state.backlog : state.backlog.length === 0 ? more : concat([state.backlog, more]);
  const start = picture.work;
  let position = 0;
  while (position < octets.length && picture.work - start < WORK_PER_TURN)
    take(state, machinery, octets[position++] ?? 0);
  state.backlog = octets.subarray(position);
  state.received += position;
  state.work += picture.work - start;
  if (state.work > workAllowed(state.received)) return { awaits: 'octets', failure: TOO_MUCH_WORK };
  if (state.backlog.length > 0) return { awaits: 'turn' };
  if (ended) endArguments(state, machinery);
  return { awaits: 'octets' };
}
