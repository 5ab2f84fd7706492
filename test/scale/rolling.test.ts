import { join } from 'node:path';
import { expect, test } from 'vitest';
import { digestOf, writeRandom } from '../support/files.ts';
import { eventually, expectEcho, onBothHosts, useLan } from './support.ts';

const LAYERS = ['file', 'presentation', 'session', 'transport', 'clnp', 'link'];

const { network, statusOf, scale, openMany, closeAll } = useLan();

test(
  'scaling every layer 1, 3, 1 and replacing every process disturbs no connection and no copy',
  { timeout: 400_000 },
  async () => {
    const talks = await openMany(100);
    // A long LAN always has data in flight, and leaves the processor to the replicas that are starting.
    await network.septet('fault', '--delay', 200);
    const ticker = setInterval(() => talks.forEach((talk) => talk.send()), 1000);
    const digest = await digestOf(writeRandom(network.path('large.bin'), 20_000_000));
    let rolling = true;
    const copying = (async () => {
      let copies = 0;
      for (; rolling; copies++) {
        // A copy that had to resume would say so.
        const { code, stderr } = await network.run(['copy', 'large.bin', 'beta:large.bin']);
        expect([code, stderr.match(/resum|again|retry/i)]).toEqual([0, null]);
        expect(await digestOf(join(network.filesOf('beta'), 'large.bin'))).toBe(digest);
      }
      return copies;
    })();
    const roll = async () => {
      for (const ids of [...LAYERS.map((layer) => onBothHosts([layer])), ['lan/medium']]) {
        await scale(ids, 3);
        await scale(ids, 1);
      }
      for (const id of onBothHosts(LAYERS)) {
        const [{ pid }] = await statusOf(id);
        process.kill(pid, 'SIGTERM');
        await eventually(async () => (await statusOf(id)).map((each) => each.ready && each.pid !== pid)).toEqual([
          true,
        ]);
      }
    };
    const [copies] = await Promise.all([copying, roll().finally(() => ((rolling = false), clearInterval(ticker)))]);

    await network.septet('fault', '--clear');

    expect(copies).toBeGreaterThan(0);
    await expectEcho(talks);
    expect(Math.min(...talks.map(({ sent }) => sent))).toBeGreaterThan(20);
    expect(network.log().filter(({ level, msg }) => level === 'error' || /Connection .* failed/.test(msg))).toEqual([]);
    await closeAll(talks);
  },
);
