import { CaptureDecoder } from '@septet/captures';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../libs/kernel/sim/src/testing/fuzzing.ts';
import { wrappings } from '../../../../libs/network/captures/src/testing/wrappings.ts';
import { dissectors, dt, ipv4, protocols, tcp } from './testing/build.ts';

test('no damaged wrapping stops the decoder', () => {
  const wrapped = wrappings(ipv4(tcp(0, dt(1))));
  const decoder = new CaptureDecoder(() => undefined, { dissectors, protocols });
  for (const [, linkType, frame] of wrapped) {
    const where = { linkType };
    const push = (octets) => decoder.push({ number: 1, time: 0, interface: where, octets });
    expect(fuzz(push, [frame], { cases: Math.ceil(cases / 20) }).refused).toBe(0);
  }
});
