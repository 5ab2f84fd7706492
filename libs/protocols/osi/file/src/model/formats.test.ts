import { expect, test } from 'vitest';
import { fileOptions } from '../options.ts';
import { completeFormat } from './formats.ts';

test.for([
  {},
  { characters: 'ebcdic', decimal: 'packed' },
  { lineEnd: undefined },
  { lineEnd: 'big' },
  { colour: 'lf' },
  { constructor: 'utf8' },
])('%j is completed or refused as it is in a topology', (format) => {
  expect(completeFormat(format)).toEqual(fileOptions.safeParse({ format }).data?.format);
});
