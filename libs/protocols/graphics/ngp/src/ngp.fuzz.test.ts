import { bytes } from '@septet/core';
import { interpret } from '@septet/graphics/codecs/display';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { ngpDialect, ngpDissector } from './index.ts';

test('a damaged stream is interpreted or refused', () => {
  const read = (octets) => [interpret(ngpDialect(), [octets]), ngpDissector.dissect(octets)];
  expect(
    fuzz(read, [bytes('01 02 c000 c000 05 7fff 0000 09 02 48 69 0b 01 01 07 0a')], { cases }).accepted,
  ).toBeGreaterThan(0);
});
