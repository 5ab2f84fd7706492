import { DecodeError } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { slowCases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { SCL } from '../testing/scl.ts';
import { readModel } from './file.ts';
import { ModelError, pack } from './model.ts';

const YAML = `variables:
  D/N$a: int16[2] = 1, 2
  D/N$t: utc-time = 2024-05-17 14:30
lists: { D/L: &all [D/N$a] }
readOnly: *all
reports: { D/N$RP$r: { list: D/L, period: 5 } }
`;

test.each([
  ['SCL', SCL],
  ['YAML', YAML],
])('a damaged %s file is read or refused', (_format, text) => {
  const read = (octets) => {
    try {
      pack(readModel(octets));
    } catch (error) {
      throw error instanceof ModelError ? new DecodeError(error.message) : error;
    }
  };
  const { accepted, refused } = fuzz(read, [new TextEncoder().encode(text)], { cases: slowCases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
