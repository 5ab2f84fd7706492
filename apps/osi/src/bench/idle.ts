import { setTimeout as pause } from 'node:timers/promises';
import { alternate, type Benchmark } from '@septet/bench';
import { NetworkDirectory, processorTimeOf } from '@septet/client';
import { withTemporaryNetwork } from '@septet/supervisor';
import { lacksProc } from './lan.ts';

/** The first minute goes to compiling, and to collecting the garbage of the start. */
const SETTLING_SECONDS = 60;
const SECONDS = 30;

export const idle: Benchmark = {
  name: 'idle',
  summary: 'the processor time of an idle osi-lan, with broker, console, gateway and supervisor, against one core',
  unit: 'ms/s',
  goal: { atMost: 0.05 },
  lacks: lacksProc,
  measure: (settings, registry) =>
    withTemporaryNetwork(registry, 'osi-lan', {}, async ({ directory }) => {
      const { scale, signal } = settings;
      const supervised = new NetworkDirectory(directory).running()?.processes ?? [];
      const usedAfter = async (seconds: number): Promise<number> => {
        await pause(1000 * seconds * scale, undefined, { signal });
        return processorTimeOf([process.pid, ...supervised.map(({ pid }) => pid)]);
      };
      const share = async (): Promise<number> => {
        const start = await usedAfter(0);
        return ((await usedAfter(SECONDS)) - start) / (SECONDS * scale);
      };
      await usedAfter(SETTLING_SECONDS);
      return alternate(settings, share, async () => 1000);
    }),
};
