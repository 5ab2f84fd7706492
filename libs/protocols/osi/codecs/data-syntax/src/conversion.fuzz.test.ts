import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { DATA_TYPE_CODES, DEFAULT_FORMAT, toLocal, toTransfer, writeRecords } from './index.ts';

const types = Object.keys(DATA_TYPE_CODES);
const fields = types.map((type) => ({ type, size: type === 'floating' ? 6 : 3, exponentSize: 12 }));
const values = ['abc', new Uint8Array(3), new Uint8Array(1), 7n, -8n, 0.5, 999n, -999n];

test.each([
  [0, DEFAULT_FORMAT],
  [1, { characters: 'ebcdic', byteOrder: 'little', decimal: 'packed', floating: 'single' }],
])('damaged records are converted or refused, in syntax %i', (syntax, localFormat) => {
  const image = { fields, localFormat };
  const syntaxes = Object.fromEntries(types.map((type) => [type, syntax]));
  const local = writeRecords(image, [values]);
  for (const [convert, sample] of [
    [toTransfer, local],
    [toLocal, toTransfer(image, syntaxes, local)],
  ]) {
    const { accepted, refused } = fuzz((octets) => convert(image, syntaxes, octets), [sample], { cases });
    expect(Math.min(accepted, refused)).toBeGreaterThan(0);
  }
});
