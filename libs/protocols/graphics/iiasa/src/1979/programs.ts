import { toHex } from '@septet/core';
import { note } from '@septet/graphics/codecs/display';
import { DEEPEST_NESTING, MOST_STORED } from '../limits.ts';
import { absolute, ProtocolError } from '../operands.ts';
import { checkLimits, FULL_RANGE, vector, ZERO } from '../screen/space.ts';
import { CODE } from './codes.ts';
import { frameOf, limitsOf, reserve, type Execution, type Frame, type Handlers, type Interpreter } from './state.ts';

const BRACKETS = { macro: [CODE.OPMA, CODE.CLMA], subset: [CODE.OPSS, CODE.CLSS] } as const;

export const currentFrame = ({ frames }: Interpreter): Frame => frames[frames.length - 1] ?? frames[0];

function programNamed({ state, device }: Execution, key: string): Uint8Array | undefined {
  const program = state.programs.get(key) ?? device.library.get(key);
  if (program && state.frames.length > DEEPEST_NESTING)
    throw new ProtocolError(`macros and subsets nest ${DEEPEST_NESTING} deep`);
  return program;
}

/** Ends the innermost macro or subset. Only a subset's changes to the context end with it. */
export function leaveFrame(state: Interpreter): void {
  const { caller } = state.frames.pop() ?? {};
  if (!caller) return;
  state.screen.context = caller.context;
  Object.assign(state, { dimensions: caller.dimensions, subset: caller.subset });
}

function executeSubset(execution: Execution, [name = 0, ...operands]: readonly number[]): void {
  const { state, screen } = execution;
  const program = programNamed(execution, `s ${name}`);
  if (!program) return;
  const { dimensions, subset } = state;
  const { context } = screen;
  const given = operands.slice(2 * dimensions);
  const angles = vector((axis) => (dimensions === 3 ? (given[axis] ?? 0) : axis === 2 ? (given[0] ?? 0) : 0) % 360);
  const space = { limits: FULL_RANGE, target: limitsOf(operands.slice(0, 2 * dimensions)), angles };
  state.frames.push(frameOf(program, { context, dimensions, subset }));
  screen.context = { ...context, spaces: [...context.spaces, space], cursor: ZERO, registers: new Map() };
  state.subset = name;
}

function catalogue({ state, device }: Execution, name: number): void {
  for (const key of [`m ${name}`, `s ${name}`]) {
    const program = state.programs.get(key);
    if (!program) continue;
    const others = [...device.library].reduce((sum, [each, { length }]) => sum + (each === key ? 0 : length), 0);
    state.work += device.library.size;
    if (others + program.length > MOST_STORED) throw new ProtocolError('the library is full');
    device.library.set(key, program);
  }
}

/** Takes one octet while a diversion lasts. The octets of a DATA command are never taken for commands. */
export function divert({ state, device }: Execution, octet: number, frame: Frame): void {
  const { diversion, transparent } = state;
  if (!diversion) return;
  if (diversion.kind === 'data') {
    if (diversion.octets.push(octet) < diversion.count) return;
    state.diversion = undefined;
    return note(device, `Device data: ${toHex(Uint8Array.from(diversion.octets), ' ')}`);
  }
  state.transparent = transparent < 0 ? octet & 0x7f : transparent > 0 ? transparent - 1 : octet === CODE.DATA ? -1 : 0;
  const code = transparent === 0 ? octet : undefined;
  if (diversion.kind === 'search') {
    if (code === CODE.LABL) frame.labels.set(frame.octets[frame.position] ?? 0, frame.position + 1);
    const found = frame.labels.get(diversion.label);
    if (found !== undefined || code === CODE.GEND) state.diversion = undefined;
    if (found !== undefined) frame.position = found;
    else if (code === CODE.GEND) throw new ProtocolError(`label ${diversion.label} is missing`);
    return;
  }
  const [opening, closing] = BRACKETS[diversion.kind];
  diversion.depth += Number(code === opening) - Number(code === closing);
  if (diversion.depth > 0) return void (diversion.octets.length <= MOST_STORED && diversion.octets.push(octet));
  const key = `${diversion.kind[0]} ${diversion.name}`;
  state.diversion = undefined;
  reserve(state, diversion.octets.length - (state.programs.get(key)?.length ?? 0));
  state.programs.set(key, Uint8Array.from(diversion.octets));
}

const unopened = (): void => {
  throw new ProtocolError('nothing is open');
};

/** Section 6 d, without its windows and registers. */
export const programCommands: Handlers = {
  MULT: ({ state }, [count = 1]) => void (state.repeat = count),
  DATA: ({ state }, [count = 0]) =>
    void (state.diversion = count > 0 ? { kind: 'data', count, octets: [] } : undefined),
  OPMA: ({ state }, [name = 0]) => void (state.diversion = { kind: 'macro', name, octets: [], depth: 1 }),
  /** A subset is stored with its dimensions and limits as its first commands, so that it can run in either mode. */
  OPSS({ state }, [name = 0, ...limits]) {
    const { low } = checkLimits(limitsOf(limits));
    const mode = state.dimensions === 2 ? CODE['2D'] : CODE['3D'];
    const octets = [mode, CODE.LIM, ...absolute(...limits), CODE.MOVA, ...absolute(...low.slice(0, state.dimensions))];
    state.diversion = { kind: 'subset', name, octets, depth: 1 };
  },
  CLMA: unopened,
  CLSS: unopened,
  EXMA(execution, [name = 0]) {
    const program = programNamed(execution, `m ${name}`);
    if (program) execution.state.frames.push(frameOf(program));
  },
  EXEC: executeSubset,
  CAT: (execution, [name = 0]) => catalogue(execution, name),
  LABL: ({ state }, [label = 0]) => void currentFrame(state).labels.set(label, currentFrame(state).position),
  JUMP({ state }, [label = 0]) {
    const frame = currentFrame(state);
    const position = frame.labels.get(label);
    if (position === undefined) state.diversion = { kind: 'search', label };
    else frame.position = position;
  },
};
