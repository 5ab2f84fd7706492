import { expect, test } from 'vitest';
import { publication } from './publication.ts';

test.for([0, 1, 9, 10, 99, 100, 2048])('a payload of %i octets follows its line', (size) => {
  const operation = publication('septet.a.=%2E;', new Uint8Array(size).fill(0xe9));
  expect(Buffer.from(operation).toString('latin1')).toBe(`PUB septet.a.=%2E; ${size}\r\n${'é'.repeat(size)}\r\n`);
});

test('a subject that is not ASCII is declined', () => {
  expect(publication('septet.é', new Uint8Array(1))).toBeUndefined();
});
