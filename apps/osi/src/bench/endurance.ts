import { randomBytes } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Benchmark, Measurement } from '@septet/bench';
import type { Bus } from '@septet/bus';
import { copy } from '@septet/copy';
import { sessionService } from '@septet/primitives/session';
import type { TemporaryNetwork } from '@septet/supervisor';
import { serviceId } from '@septet/topology';
import protocols from '../copy/index.ts';
import { Conversations } from './conversations.ts';
import { onLan, statusesOf } from './lan.ts';

const MEGABYTE = 1e6;

/** Megabytes for each service, in the plan's order. */
type Sizes = readonly number[];

/** The service whose memory has grown by the largest factor. */
function worstGrowth(before: Sizes, after: Sizes): Measurement {
  const growths = after.map((value, at) => ({ value, baseline: before[at] ?? NaN }));
  return growths.reduce((worst, each) => (each.value / each.baseline > worst.value / worst.baseline ? each : worst));
}

/** What each service holds once it has collected its garbage. */
async function liveSizes(network: TemporaryNetwork, bus: Bus): Promise<Sizes> {
  const statuses = await statusesOf(network, bus, { collect: true });
  return statuses.map(({ resources }) => (resources.heap + resources.external) / MEGABYTE);
}

function tabulate({ plan }: TemporaryNetwork, columns: Record<string, Sizes>): Required<Measurement>['parts'] {
  return plan.services.map((service, at) => ({
    service: serviceId(service),
    ...Object.fromEntries(Object.entries(columns).map(([title, sizes]) => [title, sizes[at] ?? NaN])),
  }));
}

export const longCopy: Benchmark = {
  name: 'long-copy',
  summary: 'the peak memory of the service that grows most in a 2 GB copy, against its peak in a 200 MB copy',
  unit: 'MB',
  goal: { atMost: 1.25 },
  measure: ({ scale, signal }, registry) =>
    onLan(registry, async (network, bus) => {
      const source = { name: join(network.directory, 'sample') };
      const piece = randomBytes(200 * scale * MEGABYTE);
      const peaksAfter = async (pieces: number): Promise<Sizes> => {
        for (let count = 0; count < pieces; count++) appendFileSync(source.name, piece);
        let peaks: number[] = [];
        let done = false;
        const copying = copy(
          { plan: network.plan, bus, protocols },
          { source, destination: { host: 'beta', name: `sample${pieces}` }, signal },
        );
        const watch = async (): Promise<void> => {
          for (; !done; await pause(500))
            peaks = (await statusesOf(network, bus)).map(({ resources }, at) =>
              Math.max(resources.rss / MEGABYTE, peaks[at] ?? 0),
            );
        };
        await Promise.all([copying.finally(() => (done = true)), watch()]);
        return peaks;
      };
      const [shortPeaks, shortLive] = [await peaksAfter(1), await liveSizes(network, bus)];
      const [longPeaks, longLive] = [await peaksAfter(9), await liveSizes(network, bus)];
      const parts = tabulate(network, {
        'short: peak': shortPeaks,
        'long: peak': longPeaks,
        'short: live after': shortLive,
        'long: live after': longLive,
      });
      return { ...worstGrowth(shortPeaks, longPeaks), parts };
    }),
};

export const churn: Benchmark = {
  name: 'churn',
  summary: 'the live memory of the service that grows most over 100,000 session connections, against that after 25,000',
  unit: 'MB',
  goal: { atMost: 1.25 },
  measure: ({ scale, signal }, registry) =>
    onLan(registry, async (network, bus) => {
      const conversations = await Conversations.at(bus, 'session', sessionService);
      const afterQuarter = async (): Promise<Sizes> => {
        await conversations.openMany(25_000 * scale, signal, (end) => end.close());
        return liveSizes(network, bus);
      };
      const live = {
        '25%': await afterQuarter(),
        '50%': await afterQuarter(),
        '75%': await afterQuarter(),
        '100%': await afterQuarter(),
      };
      return { ...worstGrowth(live['25%'], live['100%']), parts: tabulate(network, live) };
    }),
};
