import { LARGEST_BLOCK } from '@septet/copy';
import { LARGEST_DATA, PLAIN_FILE } from '@septet/osi/file';
import { expect, test } from 'vitest';
import { attributesIn } from './description.ts';

test('any block that a source may give fits into one F-DATA', () => {
  expect(LARGEST_BLOCK).toBeLessThanOrEqual(LARGEST_DATA);
});

test("another protocol's file is taken if it is plain, and refused if it has records", () => {
  expect(attributesIn({}, 'beta:x')).toBe(PLAIN_FILE);
  expect(attributesIn({ description: { isPlain: true } }, 'beta:x')).toBe(PLAIN_FILE);
  expect(() => attributesIn({ description: { isPlain: false } }, 'beta:x')).toThrow('ECMA-85 cannot describe');
});
