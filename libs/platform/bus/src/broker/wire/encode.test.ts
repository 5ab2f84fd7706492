import { expect, test } from 'vitest';
import { preamble, publication, subscription } from './encode.ts';

test.for([0, 1, 9, 10, 99, 100, 2048])('a payload of %i octets follows its line', (size) => {
  const operation = publication('septet.a.=%2E;', new Uint8Array(size).fill(0xe9));
  expect(Buffer.from(operation).toString('latin1')).toBe(`PUB septet.a.=%2E; ${size}\r\n${'é'.repeat(size)}\r\n`);
});

test('a subject that is not ASCII is declined', () => {
  expect(publication('septet.é', new Uint8Array(1))).toBeUndefined();
});

test('a reply subject and headers stand before the payload', () => {
  expect(String(preamble('é', 5))).toBe('PUB é 5\r\n');
  expect(String(preamble('a', 5, { reply: 'b', headers: { Key: 'é' } }))).toBe(
    'HPUB a b 21 26\r\nNATS/1.0\r\nKey: é\r\n\r\n',
  );
  expect([subscription('a.*', undefined, 7), subscription('a', 'q', 8)].join('')).toBe('SUB a.* 7\r\nSUB a q 8\r\n');
});

test.for(['', 'a b', 'a\tb', 'a 0\r\n\r\nPUB b'])('%j cannot be a subject', (subject) => {
  expect(publication(subject, new Uint8Array(1))).toBeUndefined();
  expect(() => preamble(subject, 1)).toThrow(/not a subject/);
  expect(() => preamble('a', 1, { reply: subject })).toThrow(/not a subject/);
  expect(() => subscription(subject, undefined, 1)).toThrow(/not a subject/);
});

test('a header cannot start another', () => {
  expect(() => preamble('a', 1, { headers: { Key: 'x\r\nOther: y' } })).toThrow(/one line/);
});
