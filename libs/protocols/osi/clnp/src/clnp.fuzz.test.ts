import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { clnpDissector } from './index.ts';
import { dataPdu, nsap, numbered, openInternet } from './testing/internet.ts';

const segmentation = (offset, more) => ({ dataUnit: 1, offset, totalLength: 37 + 32, more });
const samples = [
  { checksummed: true },
  { options: [{ code: 0xcc, value: bytes('00 00') }] },
  { type: 'ER', options: [{ code: 0xc1, value: bytes('80 0a') }] },
  { segmentation: segmentation(0, true) },
  { segmentation: segmentation(16, false) },
].flatMap((changes) =>
  [3, 4].map((host) => dataPdu({ checksummed: false, destination: nsap(host), ...changes }, numbered(16))),
);

test('a damaged PDU is dissected or refused', () => {
  const { accepted, refused } = fuzz((octets) => clnpDissector.dissect(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('a router and its neighbour survive damaged PDUs', () => {
  const { sim, gamma, inject } = openInternet({}, { handOffEvery: 0 });
  let delivered = 0;
  sim.onEmission = undefined;
  gamma.onPrimitive = () => delivered++;
  fuzz((octets) => (inject(3, octets), sim.advance(20)), samples, { cases });
  expect(delivered).toBeGreaterThan(0);
});
