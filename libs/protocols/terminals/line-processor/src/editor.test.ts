import { seededRandom } from '@septet/core';
import { expect, test } from 'vitest';
import { buttons, click, desk, move, type } from './testing/bench.ts';
import { toOctal } from './wire/codes.ts';

test('a click and a chord edit a line, and the middle button gives capitals', () => {
  const { operate, shown, look } = desk();
  operate(click(1, 19), { action: 'chord', stroke: 1 }, buttons(2), { action: 'chord', stroke: 2 }, buttons(0));
  expect(shown()).toBe('one\ntaBwo\nthree');
  expect(look()).toMatchObject({ bugs: [{ x: 3, y: 19 }], tracking: true });
  operate(move(0, 18), buttons(1), buttons(0), move(0, 20), type('\x04\x18'));
  expect(shown()).toBe('taBwo\nhree');
});

test('LP-8 the driver pads a deleted line with ten RUBOUTs for display 1 at 1200 baud', () => {
  const { operate, wire } = desk({ display: 1, baud: 1200 });
  operate(type('\x18'));
  expect(toOctal(wire.sent)).toContain(`033 044 ${'177 '.repeat(10)}033`);
});

test.each([1, 2, 3, 4].flatMap((display) => [300, 600, 1200, 2400, 4800, 9600].map((baud) => [display, baud])))(
  'LP-8 LP-14 display %i at %i baud shows the text after random edits',
  (display, baud) => {
    const { sim, hurry, operate, look, text } = desk({ display, baud, columns: 20, rows: 9 }, undefined, baud);
    const random = seededRandom(display * baud);
    const below = (limit) => Math.floor(random() * limit);
    for (let step = 1; step <= 80; step++) {
      hurry(
        below(4) ? type(['a', 'b c', 'defghij', '\r', '\b', '\b\b\b', '\x18'][below(7)]) : click(below(20), below(9)),
      );
      sim.advance(below(3) * 200);
      if (step % 10 > 0) continue;
      operate();
      expect(look().failure).toBeUndefined();
      expect(look().lines.slice(3)).toEqual(Array.from({ length: 6 }, (_, row) => text().lines[row]?.trimEnd() ?? ''));
    }
  },
);

test('LP-16 the editor prints within its credit, twice', () => {
  const lines = ['a'.repeat(70), 'b'.repeat(70)];
  const { operate, look } = desk({}, lines);
  operate({ action: 'printer', online: false }, type('\x10'));
  operate(type('\x10'));
  expect(look().lines[1]).toBe('The printer is busy.');
  operate({ action: 'printer', online: true });
  operate(type('\x10'));
  expect(look().printer).toMatchObject({ port: 'closed', paper: `${lines.join('\r\n')}\r\n`.repeat(2) });
});

test('LP-17 clicks on the tube draw, and ^X there erases it', () => {
  const { operate, look, shown } = desk({ model: 'graphics' });
  operate(click(10, 20, 'tube'), click(1000, 700, 'tube'));
  expect(look().tube.marks.at(-1)).toEqual({ from: { x: 10, y: 20 }, to: { x: 1000, y: 700 } });
  operate(type('\x18'));
  expect([look().tube.marks, shown()]).toEqual([[], 'one\ntwo\nthree']);
});

test('LP-7 the host waits after an error, and repaints the text after the reset', () => {
  const { operate, look, shown, text } = desk();
  operate(type('x'));
  operate({ action: 'inject', octets: [0o33, 0o77] });
  expect(text()).toMatchObject({ phase: 'awaitingReset', error: 'error 13B, bad command' });
  operate({ action: 'reset' });
  expect([look().lines[1], shown()]).toEqual(['Reset after error 13B, bad command.', 'xone\ntwo\nthree']);
});

test('LP-22 a host that starts again restarts the device, as soon as the line works', () => {
  const { operate, shown, host, wire } = desk();
  operate(type('x'));
  wire.cut = true;
  host.crash();
  operate();
  wire.cut = false;
  operate();
  expect(shown()).toBe('one\ntwo\nthree');
});

test.each([1100, 2500, 60_000])('a reset that is lost in a cut of %i ms leaves no blank screen', (milliseconds) => {
  const { sim, wire, hurry, operate, look, shown } = desk();
  wire.cut = true;
  hurry({ action: 'reset' });
  sim.advance(milliseconds);
  wire.cut = false;
  hurry(type('a'));
  sim.advance(4000);
  expect([shown(), look().coordinateMode]).toEqual(['aone\ntwo\nthree', true]);
  operate(click(0, 19), type('b'));
  expect(shown()).toBe('aone\nbtwo\nthree');
});

test('a line that works is tested, and the screen is left alone', () => {
  const { sim, wire } = desk();
  wire.sent.length = 0;
  sim.advance(3100);
  expect(toOctal(wire.sent)).toMatch(/^(033 055 ?){3,4}$/);
});

test('a full line is refused in the TTY window', () => {
  const { operate, look } = desk({ columns: 20 }, ['']);
  operate(type('x'.repeat(30)));
  expect(look().lines.slice(1, 4)).toEqual(['The line is full.', expect.any(String), 'x'.repeat(19)]);
});
