import { randomBytes } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { copy } from '@septet/copy';
import { sessionService } from '@septet/primitives/session';
import { Failure } from '../errors.ts';
import { withTemporaryNetwork, type TemporaryNetwork } from '../network/index.ts';
import type { Benchmark, Measurement } from './benchmark.ts';
import { Conversations } from './conversations.ts';

const MEGABYTE = 1e6;
const AT_ONCE = 50;

function onLan(work: (network: TemporaryNetwork, bus: Bus) => Promise<Measurement>): Promise<Measurement> {
  return withTemporaryNetwork('osi-lan', {}, async (network) => {
    const bus = await network.connect('bench');
    return work(network, bus).finally(() => bus.close());
  });
}

async function resourcesOf(
  { plan }: TemporaryNetwork,
  bus: Bus,
  collect: boolean,
): Promise<ReplicaStatus['resources'][]> {
  const statuses = plan.services.map(async ({ host, name }) => {
    const [status] = await control(bus, host, name, 'status', { data: { collect }, timeout: 20_000 });
    if (!status) throw new Failure(`${host}/${name} does not answer.`);
    return status.resources;
  });
  return Promise.all(statuses);
}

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
            peaks = (await resourcesOf(network, bus, false)).map(({ rss }, at) => Math.max(rss, peaks[at] ?? 0));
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
        for (let done = 0; done < connections * scale && !signal.aborted; done += AT_ONCE) {
          const pairs = await Promise.all(Array.from({ length: AT_ONCE }, () => conversations.open()));
          for (const { caller, called } of pairs) [caller, called].forEach((end) => end.close());
        }
        return (await resourcesOf(network, bus, true)).map(({ heap, external }) => heap + external);
      };
      return worstGrowth(await liveAfter(25_000), await liveAfter(75_000));
    }),
};

export const idle: Benchmark = {
  name: 'idle',
  summary: 'the processor time of all the layers of an idle osi-lan, against one core',
  unit: 'ms/s',
  goal: { atMost: 0.05 },
  measure: ({ scale, signal }) =>
    onLan(async (network, bus) => {
      const usedAfter = async (seconds: number): Promise<number> => {
        await pause(1000 * seconds * scale, undefined, { signal });
        return (await resourcesOf(network, bus, false)).reduce((sum, { cpu }) => sum + cpu, 0);
      };
      // The first seconds go to compiling, and to collecting the garbage of the start.
      const start = await usedAfter(15);
      return { value: ((await usedAfter(20)) - start) / (20 * scale), baseline: 1000 };
    }),
};
