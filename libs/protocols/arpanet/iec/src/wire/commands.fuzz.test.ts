import { decodeBytes, encodeBytes } from '@septet/arpanet/codecs/sockets';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeJobs, encodeJobs, encodeRequest, takeRequest } from './commands.ts';

test('damaged commands and replies are decoded or refused', () => {
  const samples = [
    encodeRequest({ name: 'USINF', user: 'B'.repeat(39) }),
    encodeRequest({ name: 'LINK', terminal: 3 }),
    encodeJobs('SSTAT', [{ job: 1, terminal: 2, subsystem: 'CALC', user: 'THOMAS' }], 32),
  ].map((words) => encodeBytes(words, 36));
  const decode = (octets) => {
    const words = decodeBytes(octets, 36);
    for (const rest = [...words]; takeRequest(rest););
    decodeJobs('SSTAT', words, 32);
  };
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
