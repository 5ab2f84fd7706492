import { DecodeError } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { slowCases } from '../../../kernel/sim/src/testing/fuzzing.ts';
import { TopologyError } from './index.ts';
import { GRAPH, LAB, resolve } from './testing/layers.ts';

test('a damaged topology is resolved, or refused at a line', () => {
  const read = (octets) => {
    try {
      resolve(octets);
    } catch (error) {
      throw error instanceof TopologyError && error.problems[0].line >= 1 ? new DecodeError(error.message) : error;
    }
  };
  const { accepted, refused } = fuzz(read, [Buffer.from(LAB), Buffer.from(GRAPH)], { cases: slowCases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
