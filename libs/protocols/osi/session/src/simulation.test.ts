import { expect, test } from 'vitest';
import { primitive, sessionNetwork } from './testing/pair.ts';
import { converse, forEachSeed, seeds } from './testing/random-dialogue.ts';
import { RandomUser } from './testing/random-user.ts';

const alternate = { tokens: { data: 'acceptorChooses' } };
const quarantining = { subset: 'b', quarantineSize: 65536 };
const resyncs = ['resync crossed resync', 'resync crossed endDu', 'own resync prevailed', 'counter-proposal'];

test.each([
  ['A', { subset: 'a' }, ['EXPEDITED.indication', 'release crossed release']],
  ['B, simultaneous', quarantining, ['EXPEDITED.indication', 'PLEASE.indication']],
  ['B, alternate', { ...quarantining, ...alternate }, ['TOKENS-GIVE.indication']],
  ['C, simultaneous', { subset: 'c' }, [...resyncs, 'release crossed endDu', 'release crossed urgent']],
  ['C, alternate', { subset: 'c', ...alternate }, [...resyncs, 'resync crossed release', 'END-DU.confirm']],
  ['D', { subset: 'd', ...alternate }, ['release crossed release']],
  ['E', { subset: 'e' }, ['TYPED-DATA.indication', 'SYNC.confirm']],
])(
  'random users of subset %s never deadlock, and agree on tokens, serial numbers and data',
  (_, request, expected) => {
    const seen = {};
    forEachSeed((seed) => {
      const options = { spduSize: [36, 100, 65535][seed % 3], blocking: seed % 4 > 0, blockingDelay: seed % 5 };
      const network = sessionNetwork({
        seed,
        latency: 1 + (seed % 6),
        handOffEvery: 17,
        alpha: options,
        beta: options,
      });
      converse(network, 'session', RandomUser, { request, build: primitive, subset: request.subset, seen });
    });
    expect(Object.keys(seen)).toEqual(expect.arrayContaining(expected));
  },
  seeds * 2000,
);
