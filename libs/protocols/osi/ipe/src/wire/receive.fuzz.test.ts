import { concat } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeBlock } from './block.ts';
import { ipeDissector } from './dissect.ts';
import { group, sequence } from './octets.ts';

test('any octets are dissected, and any values make a block or await more', () => {
  const samples = [
    group('RA', 0x10),
    concat([group('PARAM-4', 0), sequence('FILL')]),
    Uint8Array.of(16, 48, 96, 112, 8, 0, 80),
  ];
  expect(fuzz((octets) => [ipeDissector.dissect(octets), decodeBlock([...octets])], samples, { cases }).refused).toBe(
    0,
  );
});
