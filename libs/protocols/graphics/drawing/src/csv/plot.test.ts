import { describe, expect, test } from 'vitest';
import { CELL_WIDTH } from '../picture-file.ts';
import { importCsv } from './plot.ts';

const textsOf = (text) => importCsv(text).drawing.labels.map((label) => label.text);
const curvesOf = (text) =>
  importCsv(text)
    .drawing.polylines.filter(({ coordinates }) => coordinates.length > 4)
    .slice(1);
const across = (text) => importCsv(text).drawing.labels.filter(({ y }) => y === 0.075);
const column = (xs) => `x;y\n${xs.map((x, at) => `${x};${at % 3}`).join('\n')}\n`;

describe('headings', () => {
  test.each([
    [
      'x-axis,1,2\nsecond,Volt,Volt\n-2.0E-03,+1.5E+00,+0.2E+00\n1.0E-03,3,0.1\n',
      ['x-axis (second)', '1 (Volt)', '2 (Volt)'],
    ],
    ['X,CH1,\nSecond,Volt,\n-6e-06,4.4,\n6e-06,4.3,\n', ['X (Second)', 'CH1 (Volt)']],
    ['Run 7\nt,flow\n[s],[l/min]\n0,1.5\n1,2\n', ['Run 7', 't (s)', '[1] flow (l/min)']],
    ['Model,DPO\nLength,1000\nUnits,S\nTIME,CH1\n0,1.5\n1,2\n', ['TIME', 'CH1']],
    ['2024\nt,level\n0,1.5\n1,2\n', ['2024', 't', 'level']],
    [',0,1\n0,1.5,2\n1,2,3\n', ['0', '1']],
  ])('%j names its columns', (text, names) => {
    expect(textsOf(text)).toEqual(expect.arrayContaining(names));
  });

  test('long names, and names that are alike, are told apart in a key', () => {
    const long = textsOf('Time,Temperature inlet,Temperature outlet\n0,20,30\n1,21,35\n');
    expect(long.slice(-4)).toEqual(['[1] Temperature inlet', '[2] Temperature outlet', '[1]', '[2]']);
    expect(textsOf('t,V,V\n0,2,3\n1,2,4\n').slice(-4)).toEqual(['[1] V', '[2] V', '[1]', '[2]']);
  });
});

describe('cells that are no numbers', () => {
  test.each(['0,#DIV/0!,7.5', '0,n.v.,7.5', '#REF!,1,7.5', 'zero,1,7.5'])(
    '%s is refused in the first row as in a later one',
    (bad) => {
      const good = ['1,2.25,1350.25', '2,-0.5,990.75'];
      expect(() => importCsv(['t,a,b', bad, ...good].join('\n'))).toThrow(/^line 2: ".*" is not a number/);
      expect(() => importCsv(['t,a,b', ...good, bad].join('\n'))).toThrow(/^line 4: ".*" is not a number/);
    },
  );

  test('a column of text is left out, and named', () => {
    const plain = importCsv('time,level\n0,1.5\n1,2.25\n2,-0.5\n').drawing;
    for (const text of [
      'time,level,remarks\n0,1.5,checked\n1,2.25,ok; 7\n2,-0.5,\n',
      'time,remarks,level\n0,a,1.5\n1,42,2.25\n2,c,-0.5\n',
    ]) {
      expect(importCsv(text)).toEqual({
        drawing: plain,
        warnings: ['The column "remarks" does not hold numbers, and is left out.'],
      });
    }
  });

  test('rows with names are plotted in their order', () => {
    const text = 'month,rain\nJan,5\nFeb,9\nMar,4\n';
    expect(curvesOf(text)).toEqual(curvesOf('n,rain\n1,5\n2,9\n3,4\n'));
    expect(importCsv(text).warnings).toEqual([expect.stringContaining('"month" holds text')]);
  });
});

describe('a sheet as it is saved', () => {
  const plain = importCsv('t,level\n0,1.5\n1,-2.25\n2,1200\n').drawing;

  test.each([
    ['percentages', 't,level\n0,1.5%\n1,-2.25 %\n2,1200%\n', []],
    ['money', 't,level\n0,$1.50\n1,($2.25)\n2,"$1,200.00"\n', []],
    ['money in Europe', 't;level\n0;1,50 €\n1;2,25- €\n2;1 200,00 €\n', []],
    ['full-width digits', 't,level\n0,１．５\n1,-2.25\n2,1200\n', []],
    ['a margin', ',,\n,t,level\n,0,1.5\n,1,-2.25\n,2,1200\n', []],
    ['a code fence', '```csv\nt,level\n0,1.5\n1,-2.25\n2,1200\n```\n', []],
    ['no units', 't,level\n-,-\n0,1.5\n1,-2.25\n2,1200\n', []],
    ['a footer', 't,level\n0,1.5\n1,-2.25\n2,1200\nTotal,1199.25\n\nSource: a lab\n', ['5, "Total"', '7, "Source']],
    ['a sum without a name', 't,level\n0,1.5\n1,-2.25\n2,1200\n,1199.25\n', ['from line 5']],
  ])('with %s gives the same plot', (_, text, warnings) => {
    expect(importCsv(text)).toEqual({
      drawing: plain,
      warnings: warnings.map((part) => expect.stringContaining(part)),
    });
  });
});

describe('dates', () => {
  const iso = importCsv(column(['2024-03-01', '2024-03-05', '2024-03-13']));

  test.each([
    [['01.03.2024', '05.03.2024', '13.03.2024']],
    [['1/3/2024', '5/3/24', '13/3/2024']],
    [['3/1/2024 12:00 AM', '3/5/2024', '3/13/2024']],
    [['1 Mar 2024', '05-MAR-24', '13. March 2024 00:00']],
    [['Mar 2024', 'March 5, 2024', 'Mar. 13 2024']],
    [['2024-03', '2024-03-05', '2024-03-13']],
    [['2024/03/01 00:00:00', '2024-03-05T01:00:00+01:00', '2024-03-13T00:00:00.000Z']],
  ])('%j are read as the same days', (days) => {
    expect(importCsv(column(days))).toEqual(iso);
  });

  test('label their axis, unless they are ambiguous or wrong', () => {
    expect(iso.drawing.labels.map(({ text }) => text)).toContain('2024-03-04');
    expect(across(column(['09:00', '10:00', '11:00'])).map(({ text }) => text)).toEqual([
      '09:00',
      '09:30',
      '10:00',
      '10:30',
      '11:00',
    ]);
    expect(() => importCsv(column(['1/2/2024', '1/3/2024']))).toThrow('could start with its day or its month');
    expect(() => importCsv(column(['2024-02-28', '2024-02-31']))).toThrow('line 3: "2024-02-31" is not a date');
  });
});

test.each([
  [['-6e-6', '-2e-6', '6e-6']],
  [['1700000000', '1700000060', '1700000180']],
  [['1700000000000', '1700000000010', '1700000000035']],
  [['-1.23456789e-30', '-1.23456788e-30']],
  [['2024-03-01 22:00', '2024-03-02 09:00']],
])('the ticks for %j differ, and do not overlap', (xs) => {
  const labels = across(column(xs));
  expect(new Set(labels.map(({ text }) => text)).size).toBe(labels.length);
  expect(labels.length).toBeGreaterThan(1);
  for (const [at, { x, text }] of labels.entries())
    expect(x + text.length * CELL_WIDTH).toBeLessThan(labels[at + 1]?.x ?? 1);
});

describe('large files', () => {
  test('every row of a long table is plotted, and a bad one is named', () => {
    const rows = Array.from({ length: 1000 }, (_, at) => `,${at},${at % 2}.5\n`).join('');
    const [{ coordinates }] = curvesOf(`,t,v\n${rows}`);
    expect(coordinates).toHaveLength(2000);
    for (let at = 0; at < 1000; at++) {
      expect(coordinates[2 * at]).toBeCloseTo(0.16 + (0.68 * at) / 1000, 9);
      expect(coordinates[2 * at + 1]).toBe(coordinates[2 * (at % 2) + 1]);
    }
    expect(() => importCsv(`,t,v\n${rows},1000,oops\n`)).toThrow('line 1002: "oops"');
  });

  test.each([
    ['more than 2100000 lines', () => '1\n'.repeat(2_100_001)],
    ['line 2 has more than 1000000 characters', () => `t\n${'1,'.repeat(500_001)}`],
    ['more than 10000000 cells', () => `${'1,2\n'.repeat(1000)}${'1,'.repeat(10_001)}`],
    ['more than 2000000 points', () => `${'1,2\n'.repeat(1000)}${'1,'.repeat(2001)}`],
  ])('are refused with "%s"', (message, text) => {
    expect(() => importCsv(text())).toThrow(message);
  });
});
