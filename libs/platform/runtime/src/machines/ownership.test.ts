import { serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { Ownership } from './ownership.ts';

/** Offers partition 0 to the replica `new`. Its first write to the leases gets no answer, and `meanwhile` follows it. */
async function offer({ isWritten, meanwhile }) {
  let stored = [{ owner: 'old', epoch: 4 }];
  let attempts = 0;
  const leases = {
    async update(change) {
      const latest = structuredClone(stored);
      const outcome = change(latest);
      if (++attempts > 1 || isWritten) stored = latest;
      if (attempts > 1) return outcome;
      meanwhile?.(stored[0]);
      throw new Error('timeout');
    },
  };
  let deliver;
  const bus = {
    id: 'new',
    members: new Set(),
    clock: { now: () => 0 },
    subjects: { replica: () => 'inbox' },
    subscribe: (_subject, handle) => (deliver = handle),
  };
  const running = [];
  const holdings = { stateVersion: 1, run: async (partitions) => running.push(...partitions) };
  new Ownership(bus, 'alpha.transport', { leaving: false }, leases, holdings);
  const headers = { format: '1.1', from: 'old', transfer: '1', last: 'true' };
  const data = serialize({ from: 'old', partitions: [{ index: 0, epoch: 4, snapshot: ['a connection'] }] });
  const refusal = await new Promise((respond) => deliver({ header: (name) => headers[name], data, respond }));
  return { refusal, owner: stored[0].owner, running: running.flatMap(({ snapshot }) => snapshot) };
}

test.for([true, false])(
  'a hand-off survives a write to the leases that is not answered (made: %s)',
  async (isWritten) => {
    expect(await offer({ isWritten })).toEqual({ refusal: undefined, owner: 'new', running: ['a connection'] });
  },
);

test('a hand-off that its sender has recalled in the meantime is refused', async () => {
  const outcome = await offer({ isWritten: false, meanwhile: (lease) => lease.epoch++ });
  expect(outcome).toEqual({ refusal: 'the leases have changed', owner: 'old', running: [] });
});
