import { bytes, EMPTY, toHex } from '@septet/core';
import { createDevice, interpret, pictureOf } from '@septet/graphics/codecs/display';
import { describe, expect, test } from 'vitest';
import { encodeCommand as c, iiasa1979 } from '../index.ts';
import { absolute } from '../operands.ts';
import { show } from '../testing/look.ts';
import { CODE, MNEMONICS } from './codes.ts';
import { HANDLERS } from './interpreter.ts';

const { NOP, CLR, HOME, CRLF, CUP, CDN, CLF, CRI, RETN, CLMA, CLSS } = CODE;
const run = (...parts) => show(iiasa1979, parts);
const hex = (text) => [...bytes(text)];
const segment = (x0, y0, x1, y1) => [c('MOVA', x0, y0), c('PLTA', x1, y1)];
/** A window of text at the screen's top left. */
const pane = (columns, lines) => [c('TWND', 1, 1, columns, 25 - lines, 24), c('ENTR', 1)];
const SQUARE = [pane(3, 3), 'abcdefghi', c('TXTC', 2, 2)];
const colours = ({ shapes }) => shapes.map(({ kind, ink }) => `${kind} ${ink.colour.toString(16)}`);
/** Draws a line whose length is a register's value, by counting up to it. */
const valueOf = (register, ...before) =>
  run(
    ...before,
    c('TRFR', register, 40),
    c('LABL', 9),
    c('TEST', 41, 0, 40),
    c('JUMP', 8),
    c('JUMP', 7),
    c('LABL', 8),
    'x',
    c('INCR', 41, 1),
    c('JUMP', 9),
    c('LABL', 7),
  ).ofKind('glyph').length;

describe('the stream', () => {
  test('DSP-1 there are 94 commands; an unknown one is skipped with its operands, and a short one ends at the next', () => {
    expect([MNEMONICS.length, CODE.TXTC, CODE.EXEC, MNEMONICS.filter((name) => !HANDLERS[name])]).toEqual([
      94,
      193,
      221,
      [],
    ]);
    expect(run('a', 250, 'junk', NOP, 'b', CODE.PLTA, 1, NOP, 'c')).toMatchObject({
      text: 'abc',
      lines: [],
      notes: ['PLTA: operands are missing.'],
    });
  });

  test('DSP-2 absolute operands have 14 bits, low seven first, and relative ones seven with a sign; y runs up', () => {
    expect([c('TXTC', 50, 12), c('PLTR', -64, 63)]).toEqual([hex('c1 32 00 0c 00'), hex('8a 40 3f')]);
    expect(run(hex('8b 68 07 7f 7f 8a 7f 40')).lines).toEqual([[1000, 16383, 999, 16319]]);
  });

  test('DSP-3 plain text is a display file, overstrikes, and obeys its control characters', () => {
    expect(run('ab\rc\nd\ve\tf\x07')).toMatchObject({ text: 'ab|c e    f| d', notes: ['Bell'] });
    expect(
      run('a\b_')
        .ofKind('glyph')
        .map(({ character, x }) => [character, Math.round(x * 1e6)]),
    ).toEqual([
      ['a', 0],
      ['_', 0],
    ]);
    expect(run('abc\rdef', HOME, CRI, '\f').text).toBe('a');
  });

  test('DSP-4 a file starts 80 81 and ends with GEND, after which its labels are gone', () => {
    const stream = iiasa1979.encode({ polylines: [], labels: [] });
    expect([toHex(stream.subarray(0, 2)), stream.at(-1)]).toEqual(['8081', 0x82]);
    expect(run(c('LABL', 1), 'a', CODE.GEND, c('JUMP', 1))).toMatchObject({
      text: 'a',
      notes: ['label 1 is missing.'],
    });
  });

  test('DSP-14 DATA passes octets with the high bit to the device, also in macros and searches', () => {
    const data = [c('DATA', 3), CLMA, CODE.LABL, 1];
    expect(run(c('OPMA', 1), data, 'a', CLMA, c('JUMP', 1), data, 'x', c('LABL', 1), c('EXMA', 1))).toMatchObject({
      text: 'a',
      notes: ['Device data: cd d4 01'],
    });
  });

  test('DSP-15 ERR limits errors, asks for input on one, and turns messages off', () => {
    expect(run(c('ERR', -1), RETN, 'a', RETN, 'b')).toMatchObject({
      text: 'a',
      failure: 'There were more errors than ERR allows.',
    });
    expect(run(c('ERR', 0), RETN).replies.map((reply) => reply[0])).toEqual([CODE.GIN]);
    expect(run(CODE.MSG, 'one', c('ERR', 2), CODE.MSG, 'two', NOP)).toMatchObject({ text: '', notes: ['one'] });
  });

  test('DSP-12 SLEP pauses for seconds or for a signal; FLSH changes nothing, and BELL rings', () => {
    const [state, device] = [iiasa1979.start(), createDevice()];
    const pauses = [Uint8Array.of(CODE.FLSH, ...c('SLEP', 2), ...c('SLEP', 127), CODE.BELL), EMPTY, EMPTY].map(
      (octets) => [iiasa1979.run(state, device, octets, false).awaits, device.noted],
    );
    expect(pauses).toEqual([
      [2000, 0],
      ['signal', 0],
      ['octets', 1],
    ]);
  });

  test('DSP-22 MULT repeats the next command only', () => {
    expect(run(c('MULT', 3), CRI, 'a', CRI, c('MULT', 2), 'bc').text).toBe('   a bbc');
  });

  test('DSP-23 GIN moves to the target and replies, or is an error outside the window; ENQ answers', () => {
    expect(
      run(c('LIM', 0, 200, 0, 100), CODE.GIN, c('ENQ', 3), c('ENQ', 2), c('ENQ', 5)).replies.map((reply) =>
        toHex(reply),
      ),
    ).toEqual(['c364003200', 'cb64003200', 'cb00080008', 'cb1e001e00']);
    expect(run(pane(3, 3), CODE.GIN)).toMatchObject({ replies: [], notes: ['GIN: the target is outside the window.'] });
  });
});

describe('vectors', () => {
  test('DSP-5 LIM scales and clips; SIZE and TSIZ centre the picture', () => {
    expect(run(c('LIM', 10, 20, 0, 4), segment(0, 4, 99, 4)).lines).toEqual([[0, 16383, 16383, 16383]]);
    for (const size of [c('SIZE', 15, 99), c('TSIZ', 40, 24)])
      expect(run(size, segment(0, 0, 16383, 16383)).lines).toEqual([[4095.75, 0, 12287.25, 16383]]);
  });

  test('DSP-6 in three dimensions points have a depth, and are seen in perspective', () => {
    expect(run(CODE['3D'], c('MOVA', 0, 0, 0), c('PLTA', 0, 0, 16383), CODE['2D'], c('MOVA', 1, 1), 'a')).toMatchObject(
      { lines: [[0, 0, 4095.75, 4095.75]], notes: [] },
    );
  });

  test('DSP-7 CLR clears a window, or clears and reinitialises the device', () => {
    expect(run('abcde', pane(3, 1), CLR).text).toBe('   de');
    expect(run('abc', c('LIM', 0, 1, 0, 1), CLR, segment(0, 0, 1, 1))).toMatchObject({
      text: '',
      lines: [[0, 0, 1, 1]],
    });
  });

  test('DSP-8 plot, move and erase, absolute and relative', () => {
    const shown = run(segment(0, 0, 10, 0), c('MOVR', 0, 5), c('PLTR', -3, 0), c('ERSR', 3, 0), c('ERSA', 0, 0));
    expect(shown.lines).toEqual([
      [0, 0, 10, 0],
      [10, 5, 7, 5],
      [7, 5, 10, 5],
      [10, 5, 0, 0],
    ]);
    expect(colours(shown)).toEqual(['line ffffff', 'line ffffff', 'line 0', 'line 0']);
  });

  test('DSP-13 colours, contrast, intensity and inversion', () => {
    const dot = c('PLTR', 0, 0);
    expect(
      colours(run(c('COLB', 4), c('COLF', 1), dot, c('CTRT', 0), dot, c('INTN', 64), dot, c('INTN', 0), dot)),
    ).toEqual(['backdrop ff', 'line ff0000', 'line ffffff', 'line 818181', 'line ff']);
    expect(colours(run('a', CODE.INV, 'b'))).toEqual(['backdrop ffffff', 'glyph 0', 'glyph 0']);
  });

  test('DSP-16 rectangles are cleared, framed, made to blink and hatched, in either unit', () => {
    const rectangle = (operation, ...limits) => [c('RECT', operation), absolute(...limits), NOP];
    expect(run(segment(0, 5, 30, 5), rectangle(1, 10, 20, 0, 9)).lines).toEqual([
      [0, 5, 10, 5],
      [20, 5, 30, 5],
    ]);
    expect(run(rectangle(6, 1, 2, 3, 4)).lines).toEqual([
      [1, 3, 2, 3],
      [2, 3, 2, 4],
      [2, 4, 1, 4],
      [1, 4, 1, 3],
    ]);
    expect(run('abc', c('TREC', 4), absolute(2, 2, 24, 24), NOP).shapes.map(({ ink }) => ink.blink)).toEqual([
      false,
      true,
      false,
    ]);
    expect([7, 8, 9, 10, 11, 12, 13, 14].map((operation) => run(rectangle(operation)).lines.length)).toEqual([
      64, 64, 128, 128, 128, 256, 4096, 4096,
    ]);
    expect(run(rectangle(0), rectangle(0), rectangle(15))).toMatchObject({
      shapes: [{ ink: { colour: 0 } }],
      notes: ['RECT: there are the operations 0 to 14.'],
    });
  });

  test('DSP-24 blink and width apply to what follows, and in exclusive-or mode a second drawing erases', () => {
    expect(
      run(CODE.BLNK, c('WIDT', 8), c('PLTR', 1, 1), CODE.NOBL, c('PLTR', 1, 1)).shapes.map(({ ink }) => [
        ink.blink,
        ink.width,
      ]),
    ).toEqual([
      [true, 1 / 128],
      [false, 1 / 128],
    ]);
    const line = segment(0, 0, 9, 9);
    expect([run(CODE.XOR, line, line), run(CODE.XOR, line, CODE.OR, line)].map(({ lines }) => lines.length)).toEqual([
      0, 2,
    ]);
  });

  test('DSP-25 COPY keeps a hard copy, and CHAN diverts to a subdevice', () => {
    const { device } = run('a', c('COPY', 1), 'b', c('CHAN', 2), 'cde');
    expect([0, 129, 2].map((channel) => pictureOf(device, channel).shapes.length)).toEqual([2, 1, 3]);
  });
});

describe('symbols', () => {
  const hook = [CODE.SYMB, 'A', c('MOVR', 0, 63), c('MOVR', 0, 1), c('PLTR', 32, 16), CODE.SYME];

  test('DSP-9 symbols have a size, an orientation and a font', () => {
    const [, second] = run(c('MOVA', 0, 0), c('SYMS', 1000, 2000), c('SYMA', 450), 'ab').shapes;
    expect([second.x, second.y, second.width, second.height].map((share) => Math.round(share * 16383) + 0)).toEqual([
      0, 1000, 1000, 2000,
    ]);
    expect(second.angle).toBe(90);
    expect(run(c('FONT', 1), hook, 'A', c('FONT', 0), 'A').shapes.map(({ kind }) => kind)).toEqual([
      'line',
      'line',
      'glyph',
    ]);
  });

  test('DSP-10 a vector symbol starts at -64, -64, is kept, and may be a ligature; the shortest is three octets', () => {
    expect(run(c('MOVA', 0, 0), c('SYMS', 128, 128), hook, hex('92 41 93')).lines).toEqual([
      [0, 0, 32, 16],
      [128, 0, 160, 16],
    ]);
    expect(run(hook.with(1, 'fi'), 'f', CODE.SYMB, 'fi', CODE.SYME).shapes.map(({ kind }) => kind)).toEqual([
      'line',
      'glyph',
      'line',
    ]);
  });

  test('DSP-11 a raster 9 high and 5 wide takes 7 octets, and is placed by its base line, kerns and spacing', () => {
    const raster = [CODE.RSTF, 'A', NOP, 5, 1, 0x7f, hex('40 00 00 00 00 00 10')];
    const shown = run(c('MOVA', 0, 100), c('SYMS', 90, 90), c('RSTH', 9), c('BASL', 2), c('RSSP', 3), raster, 'A');
    expect(shown.shapes.map(({ left, bottom }) => [left, bottom].map((share) => Math.round(share * 16383)))).toEqual([
      [10, 160],
      [50, 80],
      [90, 160],
      [130, 80],
    ]);
  });
});

describe('text', () => {
  test.each([
    [[], 'def|ghi|j'],
    [[CODE.PAGE], 'jbc|def|ghi'],
    [[CODE.NWRP], 'abc'],
    [[c('SCRU', 2)], 'ghi|j'],
    [[c('SCRD', 3)], 'j|ghi|def'],
  ])('DSP-17 ten characters in three lines of three, in the mode %j, give %s', (mode, text) => {
    expect(run(pane(3, 3), mode, 'abcdefghij').text).toBe(text);
  });

  test.each(
    Object.entries({
      TSCU: 'def||ghi',
      TSCD: '|abc|ghi',
      BSCU: 'abc|ghi',
      BSCD: 'abc||def',
      LSHL: 'b c|e f|h i',
      LSHR: ' ac| df| gi',
      RSHL: 'ac|df|gi',
      RSHR: 'a b|d e|g h',
    }),
  )('DSP-18 %s at the middle of three lines gives %s', (name, text) => {
    expect(run(SQUARE, CODE[name]).text).toBe(text);
  });

  test('DSP-19 the cursor moves by cells, wraps or stays at the edges, and is set from the lower left', () => {
    expect(run(pane(3, 3), CUP, CLF, 'a', HOME, CDN, CRI, 'b', CRLF, 'c').text).toBe('| b|c a');
    expect(run(pane(3, 3), CODE.NWRP, CUP, CLF, 'a', c('TXTC', 99, 0), 'b').text).toBe('a||  b');
    expect(run(hex('c1 32 00 0c 00'), 'x').text).toBe(`${'|'.repeat(12)}${' '.repeat(49)}x`);
  });

  test('DSP-20 tabs stand at 8, 16, 24 until they are set and cleared; with none, TAB goes to the last column', () => {
    expect([...run('\ta\tb', CODE.TAB, 'c').text.matchAll(/\S/g)].map(({ index }) => index + 1)).toEqual([8, 16, 24]);
    expect(run(pane(12, 1), '\t', CODE.CLTB, c('TXTC', 3, 1), CODE.SETT, HOME, '\ta\tb').text).toBe('  a        b');
  });

  test.each(
    Object.entries({
      CLRW: 'abc|d',
      CLEL: 'abc|d|ghi',
      CLBL: 'abc|ef|ghi',
      ERSC: 'abc|d f|ghi',
      RMCH: 'abc|df|ghi',
      INSC: 'abc|d e|ghi',
    }),
  )('DSP-21 %s at the middle of three lines gives %s', (name, text) => {
    expect(run(SQUARE, CODE[name]).text).toBe(text);
  });
});

describe('programs', () => {
  test('DSP-26 a macro is stored unexecuted, may define another, and leaves its changes behind', () => {
    const shown = run(
      c('OPMA', 1),
      c('OPMA', 2),
      'b',
      CLMA,
      c('COLF', 1),
      'a',
      CLMA,
      c('EXMA', 2),
      c('EXMA', 1),
      c('EXMA', 2),
    );
    expect([shown.text, colours(shown)]).toEqual(['ab', ['glyph ff0000', 'glyph ff0000']]);
  });

  test('DSP-27 windows form a tree, each with its own limits and cursor, and confine what is drawn', () => {
    const inner = [c('WIND', 1, 0, 8191, 0, 8191), c('ENTR', 1), c('LIM', 0, 10, 0, 10), segment(0, 0, 20, 20), RETN];
    expect(run(c('LIM', 0, 16382, 0, 16382), inner).lines).toEqual([[0, 0, 8191.5, 8191.5]]);
    expect(
      run(CDN, 'a', pane(3, 1), 'x', RETN, 'b', c('ENTR', 1), 'y', RETN, c('RMWI', 1), c('ENTR', 1), 'c'),
    ).toMatchObject({ text: 'xy|abc', notes: ['ENTR: the current window has no window of that name.'] });
  });

  test('DSP-28 jumps go back and forward', () => {
    expect(run(c('MOVA', 0, 0), hex('d6 20 00 00 d4 01 8a 0a 00 d7 20 01 d9 20 03 03 00 d5 01')).lines).toEqual([
      [0, 0, 10, 0],
      [10, 0, 20, 0],
      [20, 0, 30, 0],
    ]);
    expect(
      run('a', c('JUMP', 2), c('LABL', 1), 'c', c('JUMP', 3), c('LABL', 2), 'b', c('JUMP', 1), c('LABL', 3)).text,
    ).toBe('abc');
  });

  test('DSP-29 registers are set, stepped, copied and tested, and the first twelve reflect the state', () => {
    expect(valueOf(32, hex('d6 20 00 00 d4 01 8a 0a 00 d7 20 01 d9 20 03 03 00 d5 01'))).toBe(3);
    expect([valueOf(100, c('SET', 100, 9), c('INCR', 100, -2)), valueOf(100, c('SET', 100, 9), pane(80, 24))]).toEqual([
      7, 0,
    ]);
    expect([valueOf(1, c('MOVA', 5, 9000)), valueOf(10, pane(80, 24)), valueOf(71, c('LIM', 0, 6, 0, 6))]).toEqual([
      5, 1, 6,
    ]);
    expect(
      [0, 1, 2, 3, 4, 5].map((relation) => run(c('SET', 32, 2), c('TEST', 32, relation, 1), 0, CRI, 'x').text),
    ).toEqual([' x', 'x', 'x', 'x', ' x', ' x']);
    expect(run(c('SET', 12, 1)).notes).toEqual(['SET: register 12 cannot be set.']);
  });

  test('DSP-30 a subset is scaled and turned about its corner, nests, and leaves no change behind', () => {
    const subset = [
      hex('da 01 00 00 00 64 00 00 00 64 00'),
      c('COLF', 1),
      c('PLTA', 100, 0),
      c('PLTA', 100, 100),
      CLSS,
    ];
    const shown = run(subset, hex('dd 01 00 14 00 19 00 20 06 52 06 2d 00'), segment(0, 0, 1, 1));
    // The corner at (-11.820, 838.891) is beyond the screen's edge.
    expect(shown.lines).toEqual([
      [20, 800, 23.536, 803.536],
      [23.536, 803.536, 0, 827.071],
      [0, 0, 1, 1],
    ]);
    expect(colours(shown).at(-1)).toBe('line ffffff');
    expect(
      run(subset, c('OPSS', 2, 0, 10, 0, 10), c('EXEC', 1, 0, 5, 0, 5, 0), CLSS, c('EXEC', 2, 0, 40, 0, 40, 0)).lines,
    ).toEqual([
      [0, 0, 20, 0],
      [20, 0, 20, 20],
    ]);
    expect(
      [c('EXEC', 1, 0, 1, 0, 1, 0), c('EXEC', 1, 0, 1, 0, 1, 0, 1, 0, 0, 0)].map(({ length }) => length - 1),
    ).toEqual([12, 20]);
    expect(run(subset, CODE['3D'], c('EXEC', 1, 50, 60, 50, 60, 0, 10, 0, 0, 90)).lines).toEqual([
      [50, 50, 50, 60],
      [50, 60, 40, 60],
    ]);
  });

  test('DSP-31 CAT keeps a program for later streams, and unknown names are ignored', () => {
    const { device } = run(c('OPMA', 1), 'a', CLMA, c('OPMA', 2), 'b', CLMA, c('CAT', 1));
    expect(show(iiasa1979, [c('EXMA', 1), c('EXMA', 2), c('EXEC', 3, 0, 1, 0, 1, 0)], device)).toMatchObject({
      text: 'a',
      notes: [],
    });
  });

  test('an endless loop, deep recursion and countless windows meet limits', () => {
    expect(run(c('LABL', 1), c('MULT', 127), NOP, c('JUMP', 1)).failure).toContain('too much work');
    expect(run(c('OPMA', 1), 'a', c('EXMA', 1), CLMA, c('EXMA', 1))).toMatchObject({
      text: 'a'.repeat(64),
      notes: ['EXMA: macros and subsets nest 64 deep.'],
    });
    expect(run(Array.from({ length: 1025 }, (_, name) => c('WIND', name, 0, 9, 0, 9))).notes).toEqual([
      'WIND: there are 1024 windows already.',
    ]);
  });

  test('the picture is the same however the stream is cut', () => {
    const raster = [CODE.RSTF, 'A', NOP, 1, 0, 0, 0x55];
    const { stream, device } = run(
      c('OPMA', 1),
      c('DATA', 1),
      CLMA,
      'q',
      CLMA,
      c('JUMP', 2),
      'no',
      c('LABL', 2),
      raster,
      c('RECT', 6),
      CODE.MSG,
      'hi',
      c('LABL', 1),
      c('EXMA', 1),
      c('INCR', 32, 1),
      c('TEST', 32, 3, 4),
      0,
      c('JUMP', 1),
      240,
      'x',
      NOP,
      'Az',
    );
    expect(pictureOf(device).shapes).toHaveLength(17);
    for (const size of [1, 2, 3, 5]) {
      const pieces = Array.from({ length: Math.ceil(stream.length / size) }, (_, index) =>
        stream.subarray(index * size, (index + 1) * size),
      );
      expect(interpret(iiasa1979, pieces).device).toEqual(device);
    }
  });
});
