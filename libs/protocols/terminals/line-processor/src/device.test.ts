import { describe, expect, test } from 'vitest';
import { buttons, device, move, type } from './testing/bench.ts';

const RESTART = '033 '.repeat(10);
const pads = (count) => ' 177'.repeat(count);
const printerString = (text) => `033 052 040 ${(text.length + 32).toString(8)} "${text}"`;
const errorOf = (heard) => /^176 041 050 (\d+)( \d+){7}$/.exec(heard)?.[1];

describe('input', () => {
  test('LP-1 coordinates start at the bottom left, and the switch chooses the screen', () => {
    const lp = device({ model: 'graphics' });
    lp.send('033 061');
    expect(lp.operate(move(70, 5), buttons(4))).toBe('034 045 104 041 046 040 045');
    expect(lp.operate(move(0, 1023, 'tube'), buttons(1))).toBe('034 045 101 060 040 077 137');
    expect(() => device().operate(move(0, 0, 'tube'))).toThrow('Only a graphics model');
    expect(() => lp.operate(move(80, 0))).toThrow('79,23');
  });

  test('LP-3 control characters go in either form', () => {
    const lp = device();
    expect(lp.operate(move(10, 5), type('A\x7f\x04\0\x1c~'))).toBe('101 177 004');
    lp.send('033 061');
    expect(lp.operate(type('\x04'))).toBe('034 043 144 052 045');
    expect(lp.operate(type('\x02\x18\r'))).toBe('034 043 142 052 045 034 043 170 052 045 015');
    expect(lp.operate(type('\0\x1c~'))).toBe('034 043 140 052 045 034 043 174 052 045');
    const all = device({ escortAll: true });
    all.send('033 061');
    expect(all.operate(type('\r'))).toBe('034 043 155 040 040');
  });

  test('LP-4 each change of the buttons is sent, with the place', () => {
    const lp = device();
    lp.send('033 061');
    expect(lp.operate(move(1, 2), buttons(5), buttons(5), buttons(0))).toBe('034 043 105 041 042 034 043 100 041 042');
  });

  test('LP-5 chords are letters and punctuation', () => {
    const chords = [1, 0o32, 0o33, 0o34, 0o35, 0o36, 0o37].map((stroke) => ({ action: 'chord', stroke }));
    expect(device().operate(chords)).toBe('141 172 054 056 073 077 040');
    expect(() => device().operate({ action: 'chord', stroke: 32 })).toThrow('from 1 to 31');
  });

  test('LP-20 buttons count only in coordinate mode, which leaves tracking alone', () => {
    const lp = device();
    lp.send('033 040 040 040 033 061');
    expect(lp.operate(buttons(1))).toBe('034 043 101 040 040');
    lp.send('033 060');
    expect(lp.operate(buttons(2), type('\x04'))).toBe('004');
    expect(lp.look().tracking).toBe(false);
  });
});

describe('resets and errors', () => {
  test('LP-6 power-up and the reset button give the signal and the first state', () => {
    const lp = device();
    const first = structuredClone(lp.look());
    expect(lp.powerUp).toBe('176 177');
    expect(first).toMatchObject({ tracking: true, coordinateMode: false, bugs: [], printer: { port: 'closed' } });
    lp.send('033 061 033 053 033 041 045 044 033 046 040 040 033 040 041 041 "A"');
    expect(lp.operate({ action: 'reset' })).toBe('176 177');
    expect(lp.look()).toEqual(first);
  });

  test('LP-22 ten escapes restart it, even inside a command, but not inside a string', () => {
    const lp = device();
    expect(lp.send(`"A" 033 061 ${RESTART}`)).toBe('176 177');
    expect([lp.line(0), lp.look().coordinateMode]).toEqual(['', false]);
    expect(lp.send(`033 040 041 ${RESTART}`)).toBe('176 177');
    expect(lp.send(`${'033 '.repeat(9)} 042`)).toBe('');
    expect(lp.send(`033 052 040 052 ${RESTART}`)).toBe('');
  });

  test('LP-7 a bad command is reported, and the device is dead until its button is pressed', () => {
    const lp = device();
    expect(lp.send('033 077')).toBe('176 041 050 053 041 041 040 040 040 057 043');
    expect(lp.send(`"A" 033 055 ${RESTART}`) + lp.operate(type('a'))).toBe('');
    expect(lp.look().failure.message).toBe('error 13B, bad command');
    expect(lp.operate({ action: 'reset' }, type('a'))).toBe('176 177 141');
  });

  test('LP-7 each of the five codes has its cause', () => {
    expect(errorOf(device({ strictPadding: true }).send('033 050 "A"'))).toBe('050');
    expect(errorOf(device().send(printerString('x'.repeat(48))))).toBe('051');
    expect(errorOf(device().operate({ action: 'displayFault' }))).toBe('052');
    for (const bad of ['033 062 040', '033 040 041 033 042']) expect(errorOf(device().send(bad))).toBe('053');
    for (const bad of ['033 040 160 040', '033 040 040 070', '033 041 040 041', '033 052 040 037'])
      expect(errorOf(device().send(bad))).toBe('054');
  });

  test.each([
    ['033 040 040 040', '040'],
    ['033 041 042 041 "A"', '042'],
    ['033 040 040 040 033 050', '045'],
    ['"A"', '052'],
  ])('LP-7 after %s the tracking code is %s', (before, code) => {
    expect(device().send(`${before} 033 077`).split(' ')[5]).toBe(code);
  });

  test('LP-18 an interrogation is answered', () => {
    expect(device().send('033 055')).toBe('034 046 157 067 043 040 041');
    const graphics = { model: 'graphics', tube: 4012, display: 4, delay: 3, baud: 300 };
    expect(device(graphics).send('033 055')).toBe('034 046 157 067 164 043 100');
  });
});

describe('the display', () => {
  test('LP-2 control characters act by mode, and RUBOUT counts only inside a command', () => {
    const lp = device({ columns: 96 });
    lp.send('"ab" 010 177 001 007 "c" 015 "X" 012');
    expect(lp.line(1)).toBe('Xbc');
    lp.send('033 040 040 045 "ab" 015 012 177 010 007 "c" 033');
    lp.send('040 177 046 332');
    expect([lp.line(5), lp.line(6), lp.look().bells]).toEqual(['ac', `${' '.repeat(95)}Z`, 2]);
  });

  test('LP-9 text goes where the cursor is positioned, and not past the edge', () => {
    const lp = device();
    lp.send('033 040 041 041 "A" 033 040 157 042 "BC"');
    expect([lp.line(1), lp.line(2).trim(), lp.look().tracking]).toEqual([' A', 'B', false]);
  });

  test('LP-10 a TTY window scrolls on LF and wraps onto the same line', () => {
    const lp = device({ columns: 20, rows: 6 });
    lp.send('033 040 040 044 "above" 033 040 040 041 "below" 033 041 043 042');
    expect(lp.look().tracking).toBe(false);
    lp.send(`033 042 "gone" 015 012 "kept" 015 012 "${'x'.repeat(20)}AB"`);
    expect(lp.look().lines).toEqual(['', 'above', 'kept', `AB${'x'.repeat(18)}`, 'below', '']);
  });

  test('LP-11 the cursor follows the mouse only while tracking', () => {
    const lp = device();
    lp.send('033 040 041 041');
    lp.operate(move(7, 8));
    expect(lp.look().cursor).toEqual({ x: 1, y: 1 });
    lp.send('033 042');
    expect(lp.look().cursor).toEqual({ x: 7, y: 8 });
  });

  test('LP-12 blanks advance the cursor, and a count out of range does nothing', () => {
    const lp = device();
    lp.send('033 040 040 040 "abcdef" 033 040 041 040 033 043 040 033 043 001 033 043 042 "X"');
    expect(lp.line(0)).toBe('a  Xef');
  });

  test('LP-13 deleting and inserting move the lines below the cursor', () => {
    const lp = device({ rows: 6 });
    lp.send('"a" 015 012 "b" 015 012 "c" 015 012 "d" 033 040 040 042 033 044');
    expect(lp.look().lines).toEqual(['', '', 'a', 'c', 'd', '']);
    lp.send('033 045 033 045 "X"');
    expect(lp.look().lines).toEqual(['', '', 'a', 'X', '', 'c']);
  });

  test.each([
    [1, 'ab'],
    [2, ' b'],
  ])('LP-14 a bug resumes tracking, and popping it on display %i leaves "%s"', (display, left) => {
    const lp = device({ display });
    lp.send('033 047 033 040 040 040 "ab" 033 046 040 040');
    expect(lp.look()).toMatchObject({ bugs: [{ x: 0, y: 0 }], tracking: true });
    lp.send('033 040 041 041 033 047');
    expect([lp.line(0), lp.look().bugs, lp.look().tracking]).toEqual([left, [], true]);
    expect(lp.send('033 046 041 041 '.repeat(8))).toBe('');
    expect(errorOf(lp.send('033 046 041 041'))).toBe('054');
  });

  test('LP-15 clear keeps the window, bugs and tracking mode; reset keeps only coordinate mode', () => {
    const lp = device();
    lp.send('033 061 033 041 045 044 033 046 040 040 033 040 041 041 "A" 033 050');
    expect([lp.line(1), lp.look().bugs.length, lp.look().tracking]).toEqual(['', 1, false]);
    lp.send('033 042 "B"');
    expect(lp.line(4)).toBe('B');
    lp.send('033 040 041 041 033 051 "C"');
    expect([lp.line(4), lp.line(0)]).toEqual(['', 'C']);
    expect(lp.look()).toMatchObject({ bugs: [], tracking: true, coordinateMode: true });
  });

  test('LP-19 standout marks text, in the TTY window too', () => {
    const lp = device();
    lp.send('"a" 033 056 "bc" 033 057 "d"');
    expect([lp.line(0), lp.look().standout.at(-1)]).toEqual(['abcd', [1, 2]]);
  });

  test.each([
    [{ display: 1, baud: 1200 }, '033 044', 10],
    [{ display: 2, baud: 4800 }, '033 045', 4],
    [{ display: 3, baud: 9600 }, '033 045', 30],
    [{ display: 4, baud: 600 }, '033 051', 2],
    [{ display: 1, baud: 2400 }, '033 050', 2],
    [{ baud: 300 }, '033 046 040 040', 1],
    [{}, '033 047', 8],
    [{}, '033 043 045', 5],
    [{ delay: 6, baud: 4800 }, '012', 10],
    [{ display: 1, baud: 2400 }, '033 040 064 041 "A"', 5],
  ])('LP-8 with %j, %s needs %i pads', (options, command, count) => {
    const strict = () => device({ ...options, strictPadding: true });
    expect(strict().send(`${command}${pads(count)} "x"`)).toBe('');
    expect(errorOf(strict().send(`${command}${pads(count - 1)} "x"`))).toBe('050');
  });

  test('LP-8 silence does for padding', () => {
    const lp = device({ strictPadding: true });
    lp.send('033 045');
    lp.sim.advance(40);
    expect(lp.send('"x"')).toBe('');
  });
});

describe('the printer and the tube', () => {
  test('LP-16 the printer asks for strings as it has room, and closes when all is printed', () => {
    const lp = device();
    expect(lp.send('033 053')).toBe('000 000');
    expect(lp.send(printerString('x'.repeat(32)))).toBe('');
    lp.sim.advance(9);
    expect(lp.heard()).toBe('000');
    lp.send('033 052 040 042 033 177 033 054');
    expect(lp.look().printer.port).toBe('closing');
    lp.sim.advance(1000);
    expect(lp.look().printer).toMatchObject({ port: 'closed', paper: `${'x'.repeat(32)}\x1b\x7f` });
    expect(lp.heard() + lp.send('033 053')).toBe('000 000');
    expect(errorOf(lp.send(printerString('x'.repeat(33))))).toBe('051');
  });

  test('LP-16 unopened and stalled, it holds 47 characters and dies of the 48th', () => {
    const lp = device();
    lp.operate({ action: 'printer', online: false });
    expect(lp.send(printerString('x'.repeat(47)))).toBe('');
    lp.sim.advance(1000);
    expect(errorOf(lp.send(printerString('x')))).toBe('051');
  });

  test('LP-17 strings draw on the tube, whose cursor stands still while it is open', () => {
    const lp = device({ model: 'graphics' });
    lp.operate(move(5, 6, 'tube'));
    expect(lp.send('033 053 033 052 040 052 035 041 142 043 104 143 044 105 037 "A"')).toBe('');
    lp.operate(move(50, 60, 'tube'));
    const end = { x: 133, y: 35 };
    const marks = [
      { from: { x: 100, y: 34 }, to: end },
      { at: end, character: 'A' },
    ];
    expect(lp.look().tube).toEqual({ marks, cursor: { x: 5, y: 6 } });
    lp.send('033 052 040 042 033 014 033 054');
    expect(lp.look().tube).toEqual({ marks: [], cursor: { x: 50, y: 60 } });
  });

  test('LP-21 the resolution masks the cursor on the tube', () => {
    const lp = device({ model: 'graphics' });
    lp.operate(move(1023, 1023, 'tube'));
    const masks = [0, 1, 2, 3, 4, 5].map((bits) => (lp.send(`033 062 04${bits}`), 1023 - lp.look().tube.cursor.x));
    expect(masks).toEqual([0, 1, 3, 7, 0o17, 0o37]);
    expect(errorOf(lp.send('033 062 046'))).toBe('054');
  });
});
