import { ENGINE_OPTIONS } from '@septet/bus';
import { median, type Latency } from '../measuring.ts';
import { Stations, type Layout } from './stations.ts';

/** Messages in flight. The sweep spans from where latency limits the chain to where its queues only grow. */
const WINDOWS = { large: [32, 64, 128, 256, 512], small: [64, 256, 1024, 4096, 16384] };

/** V8 as it comes, as Septet's services have it, and with room for more garbage between collections. */
const ENGINES: readonly (readonly string[])[] = [
  [],
  ENGINE_OPTIONS,
  ['--heap-growing-percent=300', '--min-semi-space-size=16'],
];

export const LARGE_MESSAGE = 64 * 1024;
const WARM_UP_TRIPS = 2000;
const TRIAL_TRIPS = 300;

/**
 * The baseline: Node.js processes that only republish each NATS message, between a source and a sink of their own. It
 * is tried with several settings of V8, and runs with the fastest.
 */
export class RelayChain {
  private started: Stations[] = [];

  private constructor(private readonly layout: Layout) {}

  static async with<T>(layout: Layout, work: (chain: RelayChain) => Promise<T>): Promise<T> {
    const chain = new RelayChain(layout);
    return work(chain).finally(() => chain.keepOnly(undefined));
  }

  /** For what is measured at its start or at rest: one with V8 as it comes, which has carried nothing yet. */
  static untuned<T>(layout: Layout, work: (chain: RelayChain) => Promise<T>): Promise<T> {
    return RelayChain.with(layout, async (chain) => (await chain.start([]), work(chain)));
  }

  /** Those of the relays that are running. */
  get pids(): number[] {
    return this.started.flatMap(({ relays }) => relays);
  }

  /** Sends so many octets through an untuned chain, in large messages and with the narrowest window. */
  async carry(octets: number): Promise<void> {
    const [stations] = this.started as [Stations];
    const [count, window = 1] = [Math.ceil(octets / LARGE_MESSAGE), WINDOWS.large[0]];
    await stations.run({ task: 'stream', message: this.message(stations, LARGE_MESSAGE), count, window });
  }

  /** Warms the chain up and finds its best window. The result measures messages a second with that window. */
  async tuned(size: number, count: number): Promise<() => Promise<number>> {
    const windows = size > 1024 ? WINDOWS.large : WINDOWS.small;
    const rate = async (stations: Stations, window: number): Promise<number> =>
      count / (await stations.run<number>({ task: 'stream', message: this.message(stations, size), count, window }));
    const { stations, window } = await this.best(async (candidate) => {
      await rate(candidate, windows[2] ?? 1);
      const trials = [];
      for (const each of windows) trials.push({ window: each, merit: await rate(candidate, each) });
      return trials;
    });
    return () => rate(stations, window);
  }

  /** Warms the chain up. The result times messages there and back. */
  async roundTrip(size: number): Promise<Latency> {
    const latency = async (stations: Stations, count: number, pause = 0): Promise<number> =>
      median(await stations.run<number[]>({ task: 'trips', message: this.message(stations, size), count, pause }));
    const { stations } = await this.best(async (candidate) => {
      await latency(candidate, WARM_UP_TRIPS);
      return [{ merit: -(await latency(candidate, TRIAL_TRIPS)) }];
    });
    return (count, pause) => latency(stations, count, pause);
  }

  /** Tries a chain with each of the engines, and leaves only the one of the best trial running. */
  private async best<Trial extends { merit: number }>(
    tryOut: (stations: Stations) => Promise<Trial[]>,
  ): Promise<Trial & { stations: Stations }> {
    let best: (Trial & { stations: Stations }) | undefined;
    for (const engine of ENGINES) {
      const stations = await this.start(engine);
      for (const trial of await tryOut(stations)) if (!best || trial.merit > best.merit) best = { ...trial, stations };
      await this.keepOnly(best?.stations);
    }
    return best as Trial & { stations: Stations };
  }

  private async start(engine: readonly string[]): Promise<Stations> {
    const stations = new Stations(this.layout, engine);
    this.started.push(stations);
    await stations.ready;
    return stations;
  }

  private async keepOnly(kept: Stations | undefined): Promise<void> {
    await Promise.all(this.started.filter((each) => each !== kept).map((each) => each.stop()));
    this.started = kept ? [kept] : [];
  }

  /** The stock transport carries JSON, so its unit is text of the same length. */
  private message({ prefix }: Stations, size: number): string {
    const data = 'x'.repeat(size);
    return this.layout.kind === 'nest' ? JSON.stringify({ pattern: `${prefix}.1.out`, data }) : data;
  }
}
