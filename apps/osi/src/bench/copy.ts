import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, LARGE_MESSAGE, RelayChain, timed, type Benchmark, type Settings } from '@septet/bench';
import { Failure } from '@septet/command';
import { copy } from '@septet/copy';
import { withTemporaryNetwork, type TemporaryNetwork } from '@septet/supervisor';
import protocols from '../copy/index.ts';

export const MEGABYTE = 1e6;
/** Each of a new network's first copies is faster than the one before, while V8 is still compiling. */
const WARM_UP_COPIES = 4;

interface CopyJob {
  readonly topology: string;
  /** The host that the file goes to, from the topology's first. */
  readonly to: string;
  readonly megabytes: number;
  /** How often the file's octets cross the broker. */
  readonly hops: number;
}

/** The command, six layers down, the medium, and six layers up. */
export const OSI_LAN: CopyJob = { topology: 'osi-lan', to: 'beta', megabytes: 100, hops: 13 };

/** Warms the services up. The result copies once more, checks the file, and gives megabytes a second. */
export async function copier(
  network: TemporaryNetwork,
  job: CopyJob,
  { scale, signal }: Settings,
  environment = process.env,
): Promise<() => Promise<number>> {
  const content = randomBytes(Math.ceil(job.megabytes * scale * MEGABYTE));
  const source = { name: join(network.directory, 'sample') };
  const arrived = join(network.filesOf(job.to) ?? '', 'sample');
  writeFileSync(source.name, content);
  const run = async (): Promise<number> => {
    const bus = await network.connect('bench', environment);
    try {
      const seconds = await timed(() =>
        copy({ plan: network.plan, bus, protocols }, { source, destination: { host: job.to, name: 'sample' }, signal }),
      );
      if (!readFileSync(arrived).equals(content)) throw new Failure('The copy differs from the original.');
      rmSync(arrived);
      return content.length / MEGABYTE / seconds;
    } finally {
      await bus.close();
    }
  };
  for (let count = 0; count < WARM_UP_COPIES * scale; count++) await run();
  return run;
}

/** Tunes bare relays to carry as many octets as a job, in messages of 64 KiB. The result gives megabytes a second. */
export async function chainRate(chain: RelayChain, job: CopyJob, { scale }: Settings): Promise<() => Promise<number>> {
  const messages = await chain.tuned(LARGE_MESSAGE, Math.ceil((job.megabytes * scale * MEGABYTE) / LARGE_MESSAGE));
  return async () => ((await messages()) * LARGE_MESSAGE) / MEGABYTE;
}

function copyAgainstChain(job: CopyJob): Benchmark['measure'] {
  return (settings, registry) =>
    withTemporaryNetwork(registry, job.topology, {}, (network) =>
      RelayChain.with({ broker: network.broker, hops: job.hops }, async (chain) => {
        const baseline = await chainRate(chain, job, settings);
        return alternate(settings, await copier(network, job, settings), baseline);
      }),
    );
}

export const copying: Benchmark = {
  name: 'copy',
  summary: 'a 100 MB copy on osi-lan, against bare relays with as many hops and messages of 64 KiB',
  unit: 'MB/s',
  goal: { atLeast: 0.7 },
  measure: copyAgainstChain(OSI_LAN),
};

export const tracing: Benchmark = {
  name: 'tracing',
  summary: 'the same copy with default tracing, against tracing off',
  unit: 'MB/s',
  goal: { atLeast: 0.9 },
  measure(settings, registry) {
    const environment = { ...process.env, OTEL_SDK_DISABLED: 'true' };
    return withTemporaryNetwork(registry, OSI_LAN.topology, {}, (traced) =>
      withTemporaryNetwork(registry, OSI_LAN.topology, { environment }, async (untraced) =>
        alternate(
          settings,
          await copier(traced, OSI_LAN, settings),
          await copier(untraced, OSI_LAN, settings, environment),
        ),
      ),
    );
  },
};

export const x25Copy: Benchmark = {
  name: 'x25-copy',
  summary: 'a 30 MB copy on osi-x25, against bare relays with as many hops and messages of 64 KiB',
  unit: 'MB/s',
  // The command, six layers of alpha, a line, three services of the switch, a line and six layers of beta.
  measure: copyAgainstChain({ topology: 'osi-x25', to: 'beta', megabytes: 30, hops: 18 }),
};
