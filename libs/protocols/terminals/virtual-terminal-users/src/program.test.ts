import { expect, test, vi } from 'vitest';
import { ProgramDialogue, Script, unsuitable } from './index.ts';
import { desk } from './testing/desk.ts';

/** The program answers each line with its length, and ends with its input. */
function withProgram(options = {}) {
  const program = { lines: [], interrupts: 0, behind: false, dialogue: undefined };
  const host = (link) =>
    (link.onPrimitive = (primitive) => {
      if (program.dialogue) return program.dialogue.receive(primitive);
      program.dialogue = new ProgramDialogue((request) => link.send(request), {
        get behind() {
          return program.behind;
        },
        input: (line) => line && (program.lines.push(line), program.dialogue.output(`${line.length - 1}\n`)),
        endInput: () => (program.dialogue.output('bye\n'), program.dialogue.exit()),
        interrupt: () => program.interrupts++,
      });
    });
  const seat = desk({ application: 'program', host, ...options });
  seat.settle();
  return { ...seat, program };
}

test('a line is edited at the terminal, and written in a turn of its own', async () => {
  const { type, screen, program } = withProgram();
  type('no\x15abx\x7f');
  program.dialogue.output('> ');
  type('c');
  expect([await screen(), program.lines]).toEqual(['> abc', []]);
  type('\rlost\x03');
  expect([await screen(), program.lines, program.interrupts]).toEqual(['> abc\n3', ['abc\n'], 1]);
});

test('lines of any length arrive whole, with any line ends, and the last output is not lost', () => {
  const { terminal, settle, seen, program } = withProgram({ columns: 4, echo: false });
  terminal.type('\ufeffabcd\r\nabcdefghi\n\nab');
  terminal.endInput();
  settle();
  expect(program.lines).toEqual(['abcd\n', 'abcdefghi\n', '\n', 'ab\n']);
  expect(seen.output.split('\r\n')).toEqual([
    ...['abcd', '', 'abcd', 'efgh', 'i', '', 'ab'],
    ...['4', '9', '0', '2', 'bye', ''],
  ]);
  expect(seen.outcome).toEqual({ failed: false, message: 'beta released the connection.' });
});

test('lines that are typed ahead share turns of about 4096 characters, and keep their order with an interrupt', () => {
  const { type, connection, program } = withProgram({ echo: false });
  const sent = vi.spyOn(connection, 'send');
  const lines = Array.from({ length: 1000 }, (_, number) => `${number}\n`.padStart(10));
  type(`${lines.join('')}\x03`);
  expect([program.lines, program.interrupts]).toEqual([lines, 1]);
  const names = sent.mock.calls.map(([{ name }]) => name);
  expect(names.filter((name) => name === 'VT-GIVE-TOKENS.request')).toHaveLength(3);
  expect(names.indexOf('VT-FREECSS.request')).toBeGreaterThan(names.lastIndexOf('VT-DATA.request'));
});

test('while the program is behind with its input, the host keeps the tokens and its output goes on', async () => {
  const { type, settle, screen, program } = withProgram({ echo: false });
  program.behind = true;
  type('abc\r');
  program.dialogue.output('busy\n');
  settle();
  expect([await screen(), program.lines]).toEqual(['busy', []]);
  program.behind = false;
  program.dialogue.offerTurn();
  settle();
  expect(await screen()).toBe('busy\nabc\n3');
});

test.each([
  ['a CR LF', ['a\r', '\nb\r', '\n\x1a'], ['a\n', 'b\n'], undefined],
  ['a line that cannot be typed', ['a\n1', '2×3\nb\n', 'c\n'], ['a\n'], 'Line 2 of the input has "×"'],
  [
    'too long a line',
    [`${'x'.repeat(4096)}\n\nx`, 'x'.repeat(4096)],
    [`${'x'.repeat(4096)}\n`, '\n'],
    'Line 3 of the input has more than 4096',
  ],
])('a script that is cut inside %s enters only whole lines', (_, pieces, lines, complaint) => {
  const { type, terminal, settle, seen, program } = withProgram({ echo: false });
  const script = new Script();
  for (const piece of pieces) type(script.keysOf(piece));
  terminal.endInput();
  settle();
  expect(program.lines.join('')).toBe(lines.join(''));
  expect(script.complaint).toEqual(complaint && expect.stringContaining(complaint));
  expect(seen.output).not.toContain('\x07');
});

test("a program's control sequences are spelled out", () => {
  const { settle, seen, program } = withProgram();
  program.dialogue.output('a\tb\x1b[2J\x07é\r\n');
  settle();
  expect(seen.output).toBe('a       b\\x1b[2J\\x07?\r\n');
});

test('a program refuses a call that does not propose P1 and VTB-A', () => {
  const profile = { number: 1, r1: 80 };
  expect(unsuitable({ fixed: { subsets: [], profile } })).toBeUndefined();
  expect(unsuitable({ fixed: { subsets: ['c'], profile } }).diagnostic.severity).toBe('failure');
  expect(unsuitable({ fixed: { subsets: ['a'] } }).diagnostic.severity).toBe('failure');
});
