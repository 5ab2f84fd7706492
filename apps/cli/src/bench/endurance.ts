import { randomBytes } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { copy } from '@septet/copy';
import { sessionService } from '@septet/primitives/session';
import type { Benchmark, Measurement } from './benchmark.ts';
import { Conversations } from './conversations.ts';
import { onLan, statusesOf } from './lan.ts';

const MEGABYTE = 1e6;

/** The service whose memory has grown by the largest factor, in megabytes. */
function worstGrowth(before: readonly number[], after: readonly number[]): Measurement {
  const growths = after.map((octets, at) => ({ value: octets / MEGABYTE, baseline: (before[at] ?? NaN) / MEGABYTE }));
  return growths.reduce((worst, each) => (each.value / each.baseline > worst.value / worst.baseline ? each : worst));
}

export const longCopy: Benchmark = {
  name: 'long-copy',
  summary: 'the peak memory of the service that grows most in a 2 GB copy, against its peak in a 200 MB copy',
  unit: 'MB',
  goal: { atMost: 1.25 },
  measure: ({ scale, signal }) =>
    onLan(async (network, bus) => {
      const source = { name: join(network.directory, 'sample') };
      const piece = randomBytes(200 * scale * MEGABYTE);
      const peaksAfter = async (pieces: number): Promise<number[]> => {
        for (let count = 0; count < pieces; count++) appendFileSync(source.name, piece);
        let peaks: number[] = [];
        let done = false;
        const copying = copy(
          { plan: network.plan, bus },
          { source, destination: { host: 'beta', name: `sample${pieces}` }, signal },
        );
        const watch = async (): Promise<void> => {
          for (; !done; await pause(500))
            peaks = (await statusesOf(network, bus)).map(({ resources }, at) =>
              Math.max(resources.rss, peaks[at] ?? 0),
            );
        };
        await Promise.all([copying.finally(() => (done = true)), watch()]);
        return peaks;
      };
      return worstGrowth(await peaksAfter(1), await peaksAfter(9));
    }),
};

export const churn: Benchmark = {
  name: 'churn',
  summary: 'the live memory of the service that grows most over 100,000 session connections, against that after 25,000',
  unit: 'MB',
  goal: { atMost: 1.25 },
  measure: ({ scale, signal }) =>
    onLan(async (network, bus) => {
      const conversations = await Conversations.at(bus, 'session', sessionService);
      const liveAfter = async (connections: number): Promise<number[]> => {
        await conversations.openMany(connections * scale, signal, (end) => end.close());
        return (await statusesOf(network, bus, { collect: true })).map(
          ({ resources }) => resources.heap + resources.external,
        );
      };
      return worstGrowth(await liveAfter(25_000), await liveAfter(75_000));
    }),
};
