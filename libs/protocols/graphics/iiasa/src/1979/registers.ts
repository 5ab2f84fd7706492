import { absoluteAt, HIGHEST_ABSOLUTE, ProtocolError } from '../operands.ts';
import { cursorOf } from '../screen/screen.ts';
import type { Handlers, Interpreter } from './state.ts';

const FIRST_LOCAL = 64;
const FIRST_WRITABLE = 13;
/** The first twelve of the global and of the local registers show the interpreter's own state. */
const REFLECTED = 12;

const RELATIONS: readonly ((a: number, b: number) => boolean)[] = [
  (a, b) => a === b,
  (a, b) => a !== b,
  (a, b) => a > b,
  (a, b) => a >= b,
  (a, b) => a < b,
  (a, b) => a <= b,
];

/** The level, the cursor, the two corners, and the names of the window and the subset. */
function reflect({ screen, subset }: Interpreter, local: boolean): number[] {
  const { spaces, cursor } = screen.context;
  const { low, high } = (spaces.at(-1) ?? spaces[0]).limits;
  const names = [screen.window.name, subset];
  if (local) return [Math.max(0, spaces.length - 2), ...cursor, ...low, ...high, ...names];
  const { x, y } = cursorOf(screen);
  return [
    spaces.length - 1,
    x * HIGHEST_ABSOLUTE,
    y * HIGHEST_ABSOLUTE,
    cursor[2],
    0,
    0,
    0,
    HIGHEST_ABSOLUTE,
    HIGHEST_ABSOLUTE,
    HIGHEST_ABSOLUTE,
    ...names,
  ];
}

const bankOf = (state: Interpreter, register: number): Map<number, number> =>
  register < FIRST_LOCAL ? state.registers : state.screen.context.registers;
const wrapped = (value: number): number => (Math.round(value) << 16) >> 16;

export function readRegister(state: Interpreter, register: number): number {
  const index = register % FIRST_LOCAL;
  return (
    bankOf(state, register).get(register) ??
    (index < REFLECTED ? wrapped(reflect(state, register >= FIRST_LOCAL)[index] ?? 0) : 0)
  );
}

function writeRegister(state: Interpreter, register: number, value: number): void {
  if (register < FIRST_WRITABLE) throw new ProtocolError(`register ${register} cannot be set`);
  bankOf(state, register).set(register, wrapped(value));
}

export const registerCommands: Handlers = {
  SET: ({ state }, [register = 0, value = 0]) => writeRegister(state, register, value),
  INCR: ({ state }, [register = 0, step = 0]) => writeRegister(state, register, readRegister(state, register) + step),
  TRFR: ({ state }, [from = 0, to = 0]) => writeRegister(state, to, readRegister(state, from)),
  /** The third operand is a register if it has one octet, and a value if it has two. */
  TEST({ state }, [register = 0, relation = 0, third = 0], rest) {
    const holds = RELATIONS[relation];
    if (!holds || rest.length > 1)
      throw new ProtocolError('a test has a relation from 0 to 5, and one operand after it');
    if (
      holds(
        readRegister(state, register),
        rest.length === 0 ? readRegister(state, third) : absoluteAt([third, ...rest], 0),
      )
    )
      state.repeat = 0;
  },
};
