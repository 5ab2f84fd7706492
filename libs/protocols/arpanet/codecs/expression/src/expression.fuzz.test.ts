import { DecodeError } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { ExpressionError, parse } from './index.ts';

test('a damaged formula is parsed or refused', () => {
  const samples = ['2 SIN(X)^2 - 1/X', '-(1.5e3 + x²) ** .5 * π', 'sqrt abs (((y)))'].map((text) => Buffer.from(text));
  const read = (octets) => {
    try {
      parse(Buffer.from(octets).toString());
    } catch (error) {
      throw error instanceof ExpressionError ? new DecodeError(error.message) : error;
    }
  };
  const { accepted, refused } = fuzz(read, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
