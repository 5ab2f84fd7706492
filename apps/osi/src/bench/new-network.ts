// What a user meets in the first minute. Each of these runs the `septet` command itself.
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { alternate, inWorkspace, RelayChain, timed, withBroker } from '@septet/bench';
import type { Benchmark, Settings, Workspace } from '@septet/bench';
import { NetworkDirectory } from '@septet/client';
import { Failure } from '@septet/command';
import { chainRate, MEGABYTE, OSI_LAN } from './copy.ts';
import { lacksProc } from './lan.ts';

/** The layers of two hosts, and the medium. */
const SERVICES = 13;
const REST = 15_000;
/** So that each copy finds the network as a user would: done with the spans of the one before. */
const BETWEEN_COPIES = 2000;

const up = ({ septet }: Workspace): Promise<unknown> => septet('up', OSI_LAN.topology, '--detach');
const sampleFor = ({ scale }: Settings): Buffer => randomBytes(Math.ceil(OSI_LAN.megabytes * scale * MEGABYTE));

/** Resolves to the seconds of the whole command, once the file is checked. */
async function copySample({ directory, septet }: Workspace, content: Buffer): Promise<number> {
  writeFileSync(join(directory, 'sample'), content);
  const seconds = await timed(() => septet('copy', 'sample', `${OSI_LAN.to}:sample`));
  const arrived = join(new NetworkDirectory(directory).data, OSI_LAN.to, 'files', 'sample');
  if (!readFileSync(arrived).equals(content)) throw new Failure('The copy differs from the original.');
  return seconds;
}

function residentMebibytes(pids: readonly number[]): number {
  const kibibytesOf = (pid: number): number =>
    Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
  return pids.reduce((sum, pid) => sum + kibibytesOf(pid), 0) / 1024;
}

/** The processes of a network's layers and media. The launcher's last argument says which service each one runs. */
function layersIn(directory: string): number[] {
  const pids = new NetworkDirectory(directory).running()?.processes.map(({ pid }) => pid) ?? [];
  const layers = pids.filter((pid) => /\0(alpha|beta|lan)\/\w+\0$/.test(readFileSync(`/proc/${pid}/cmdline`, 'utf8')));
  if (layers.length !== SERVICES) throw new Failure(`${layers.length} of the ${SERVICES} services are running.`);
  return layers;
}

export const firstCopy: Benchmark = {
  name: 'first-copy',
  summary: 'the whole command for the first 100 MB on a new osi-lan, against the warm relays of "copy"',
  unit: 'MB/s',
  goal: { atLeast: 0.4 },
  measure: (settings) =>
    withBroker((broker) =>
      RelayChain.with({ broker, hops: OSI_LAN.hops }, async (chain) => {
        const content = sampleFor(settings);
        const value = (): Promise<number> =>
          inWorkspace(settings.signal, async (workspace) => {
            await up(workspace);
            return content.length / MEGABYTE / (await copySample(workspace, content));
          });
        return alternate(settings, value, await chainRate(chain, OSI_LAN, settings));
      }),
    ),
};

export const start: Benchmark = {
  name: 'start',
  summary: '"septet up osi-lan", against starting a broker and a bare relay for each of its 15 processes',
  unit: 's',
  measure: (settings) =>
    alternate(
      settings,
      () => inWorkspace(settings.signal, (workspace) => timed(() => up(workspace))),
      () => {
        const began = performance.now();
        // With the gateway and the console there are two more services, and a chain has a process more than hops.
        const started = async (): Promise<number> => (performance.now() - began) / 1000;
        return withBroker((broker) => RelayChain.untuned({ broker, hops: SERVICES + 1 }, started));
      },
    ),
};

export const smallCopy: Benchmark = {
  name: 'small-copy',
  summary: 'the whole command for one byte on osi-lan, against a Node.js that starts and does nothing',
  unit: 's',
  measure: (settings) =>
    inWorkspace(settings.signal, async (workspace) => {
      const rested = async (): Promise<number> => {
        const seconds = await copySample(workspace, randomBytes(1));
        await pause(BETWEEN_COPIES * settings.scale, undefined, { signal: settings.signal });
        return seconds;
      };
      await up(workspace);
      await rested();
      return alternate(settings, rested, () => timed(() => promisify(execFile)(process.execPath, ['--eval', '0'])));
    }),
};

export const footprint: Benchmark = {
  name: 'footprint',
  summary: 'the resident memory of the 13 services of osi-lan 15 s after a 100 MB copy, against as many bare relays',
  unit: 'MiB',
  lacks: lacksProc,
  measure(settings) {
    const { scale, signal } = settings;
    const content = sampleFor(settings);
    const atRest = async (pids: readonly number[]): Promise<number> => {
      await pause(REST * scale, undefined, { signal });
      return residentMebibytes(pids);
    };
    return alternate(
      settings,
      () =>
        inWorkspace(signal, async (workspace) => {
          await up(workspace);
          await copySample(workspace, content);
          return atRest(layersIn(workspace.directory));
        }),
      () =>
        withBroker((broker) =>
          RelayChain.untuned({ broker, hops: SERVICES + 1 }, async (chain) => {
            await chain.carry(content.length);
            return atRest(chain.pids);
          }),
        ),
    );
  },
};
