import { expect, test } from 'vitest';
import { depthOf, lineAt, storeFor, write } from '../index.ts';
import {
  attributesOf,
  by,
  lineOf,
  NEW_LINE,
  NEW_PAGE,
  open,
  parametersOf,
  profile,
  style,
  text,
  to,
} from '../testing/pair.ts';

/** Every update goes over a connection, and what is examined is the receiver's store. */
function storeWith(chosen?, values?) {
  const { alpha, beta } = open('c', chosen, values);
  const run = (...updates) => {
    alpha.write(...updates);
    expect(beta.entity().store).toEqual(alpha.entity().store);
    return alpha.refusals();
  };
  return { run, store: () => beta.entity().store };
}

const BOOK = profile(4, 4, 2, 3);
const page = (store, z) => `${lineOf(store, 1, z)}/${lineOf(store, 2, z)}`;

function filledBook() {
  const book = storeWith(BOOK);
  for (const z of [1, 2, 3]) book.run(to(1, 1, z), text('abcd'), NEW_LINE, text('efgh'));
  return book;
}

test('VT-1 a cell is nil until written, and a space is not nil', () => {
  const { run, store } = storeWith(BOOK);
  run(text('a'), by(1), style('colour', 'red'), text(' b'));
  expect(lineOf(store())).toBe('a. b');
  expect(attributesOf(store(), 'colour')).toBe('- red red');
});

test('VT-2 of 81 characters on a bound of 80, 80 are stored, x is 81 and the last is invalid', () => {
  const { run, store } = storeWith(profile(1, 80));
  expect(run(text('x'.repeat(81)))).toMatch(/the line is full/);
  expect(lineOf(store())).toBe('x'.repeat(80));
  expect(store().pointer).toEqual([81, 1, 1]);
});

test('VT-2 on an unbounded Y, page 5 keeps 3 lines while page 6 has 5', () => {
  const { run, store } = storeWith(undefined, { '20.4': 3 });
  run(by(0, 2, 4), text('a'), by(0, 7), NEW_PAGE, by(0, 4), text('b'));
  expect([4, 5, 6].map((z) => depthOf(store(), z))).toEqual([1, 3, 5]);
});

test('VT-2 the default store has one unbounded dimension', () => {
  const { run, store } = storeWith();
  expect(run(by(2_000_000_000), text('a'))).toBe('');
  expect(store().size).toBe(3);
  expect(run(NEW_LINE)).toMatch(/Y is not defined/);
  expect(run(by(2_000_000_000))).toMatch(/out of bounds/);
});

test('a store of endless lines forgets the old ones', () => {
  const store = storeFor({ parameters: parametersOf({ '20.4': 2, '21.1': 80 }) });
  for (let line = 0; line < 5000; line++) for (const update of [text('abc'), NEW_LINE]) write(store, update);
  expect(store.size).toBeLessThan(2100);
  expect([lineAt(store, 1, 1), lineOf(store, 4800)]).toEqual([undefined, 'abc']);
});

test('VT-3 below a move window the pointer may go, but nothing is written or erased', () => {
  const { run, store } = storeWith(profile(4, 10, 5, 1), { '21.5': 2, '22.5': 1 });
  run(text('abcdef'));
  expect(run(to(3))).toBe('');
  expect(run(text('!'))).toMatch(/below the move window/);
  run(to(4), text('D'), { operation: 'eraseLine', extent: 'begin' }, to(1, 2), text('each'));
  expect([lineOf(store(), 1), lineOf(store(), 2)]).toEqual(['abc..f', 'each']);
  expect(run(to(1, 3), text('x'), to(6, 1), text('!'))).toMatch(/below the move window/);
});

test('VT-4 each move reaches its place', () => {
  const { run, store } = storeWith(profile(4, 10, 5, 3));
  const after = (...updates) => (run(...updates), store().pointer);
  expect(after(text('ab'))).toEqual([3, 1, 1]);
  expect(after(by(4, 3, 1))).toEqual([7, 4, 2]);
  expect(after(by(-1, -2))).toEqual([6, 2, 2]);
  expect(after({ operation: 'home', y: 1 })).toEqual([6, 1, 2]);
  expect(after(NEW_LINE)).toEqual([1, 2, 2]);
  expect(after(to(9), NEW_PAGE)).toEqual([1, 1, 3]);
  expect(after(to(10, 5, 2))).toEqual([10, 5, 2]);
  expect(after({ operation: 'home' })).toEqual([1, 1, 1]);
});

test('VT-4 a move keeps to its bounds and to what was agreed', () => {
  const { run } = storeWith(profile(1, 10), { '21.2': 3, '21.3': 1, '21.4': 'higher' });
  expect(run(by(3), to(6), by(-1))).toBe('');
  for (const move of [by(4), by(-2), to(4), to(11), by(0, 2), to(5, 1), NEW_PAGE, { operation: 'home', x: 1 }]) {
    expect(run(move)).toMatch(/is refused/);
  }
});

test.each([
  ['eraseLine', 'begin', 'abcd/efgh abcd/..gh abcd/efgh'],
  ['eraseLine', 'end', 'abcd/efgh abcd/e abcd/efgh'],
  ['eraseLine', 'whole', 'abcd/efgh abcd/ abcd/efgh'],
  ['erasePage', 'begin', 'abcd/efgh /..gh abcd/efgh'],
  ['erasePage', 'end', 'abcd/efgh abcd/e abcd/efgh'],
  ['erasePage', 'whole', 'abcd/efgh / abcd/efgh'],
  ['eraseBook', 'begin', '/ /..gh abcd/efgh'],
  ['eraseBook', 'end', 'abcd/efgh abcd/e /'],
  ['eraseBook', 'whole', '/ / /'],
  ['eraseCharacters', undefined, 'abcd/efgh abcd/e..h abcd/efgh'],
])('VT-5 %s %s leaves %s and the pointer', (operation, extent, expected) => {
  const { run, store } = filledBook();
  run(to(2, 2, 2), { operation, extent, count: 2 });
  expect([1, 2, 3].map((z) => page(store(), z)).join(' ')).toBe(expected);
  expect(store().pointer).toEqual([2, 2, 2]);
});

test('VT-5 erasing resets attributes unless asked to keep them, and needs the capability', () => {
  const { run, store } = storeWith(BOOK);
  run(text('a'), style('colour', 'red'), text('b'), style('colour'), {
    operation: 'eraseLine',
    extent: 'whole',
    keepAttributes: true,
  });
  expect([lineOf(store()), attributesOf(store(), 'colour')]).toEqual(['. ', 'red']);
  run({ operation: 'eraseLine', extent: 'whole' });
  expect(attributesOf(store(), 'colour')).toBe('');
  expect(storeWith(profile(3, 4, 2, 0)).run({ operation: 'eraseLine' })).toMatch(/erasure has not been agreed/);
});

test('VT-6 an attribute applies to later text, a range, a location or the whole store', () => {
  const { run, store } = storeWith(BOOK, { '31.4': 2, '31.4.1': ['blue', 'white'], '31.1.1.1/1': 2 });
  run(text('ab'), style('emphasis', 'high'), text('cd'));
  run(style('font', '2', { extent: 'location', x: 1 }), style('background', 'blue', { extent: 'whole' }));
  expect(store().pointer).toEqual([5, 1, 1]);
  run(to(2), style('colour', 'green', { extent: 'range', count: 2 }));
  expect(['emphasis', 'font', 'background', 'colour'].map((each) => attributesOf(store(), each))).toEqual([
    '- - high high',
    '2 - - -',
    'blue blue blue blue',
    '- green green -',
  ]);
  expect(lineOf(store())).toBe('abcd');
});

test('VT-6 a value must be agreed, and an extent needs the moves that replace it', () => {
  const { run, store } = storeWith(profile(2, 10, 2, 0));
  for (const update of [style('emphasis', 'invisible'), style('colour', 'red'), style('font', '2')]) {
    expect(run(update)).toMatch(/has not been agreed/);
  }
  expect(run(text('ab'), style('emphasis', 'high', { extent: 'whole' }))).toMatch(/forbids the moves/);
  expect(attributesOf(store(), 'emphasis')).toBe('- -');
});
