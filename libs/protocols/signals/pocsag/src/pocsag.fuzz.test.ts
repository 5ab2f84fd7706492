import { dissect } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { pocsagDissector } from './index.ts';
import { brief, receive, transmit } from './testing/air.ts';

test('damaged batches are received and dissected without a fault', () => {
  const batches = [
    { address: 8, text: 'HELLO' },
    { address: 9, text: '123', numeric: true },
  ].map((page) => transmit(page).subarray(72));
  expect(dissect(pocsagDissector, batches[0]).summary).toBe('batch to 8');
  const { accepted } = fuzz((octets) => [receive(octets).map(brief), pocsagDissector.dissect(octets)], batches, {
    cases,
  });
  expect(accepted).toBeGreaterThan(0);
});
