import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { brokerOptions, type BrokerAccess } from '@septet/bus';
import { Failure } from '@septet/command';
import { installation } from '@septet/registry';
import { timed, type Trip } from '../measuring.ts';

/** What a relay process is told. Relay n takes `PREFIX.n.out` to `PREFIX.n+1.out`, and `back` the other way. */
export interface RelayOrder {
  readonly broker: BrokerAccess;
  readonly prefix: string;
  readonly position: number;
}

/** Messages in flight. The sweep spans from where latency limits the chain to where its queues only grow. */
const WINDOWS = { large: [4, 8, 16, 32, 64, 128], small: [64, 256, 1024, 4096, 16384] };
const RUN_LIMIT = 300_000;

/**
 * The baseline: Node.js processes that only republish each NATS message. `bare` ones use the NATS client directly;
 * `nest` ones are NestJS services on the stock NATS transport. This process is both the source and the sink.
 */
export class RelayChain {
  private constructor(
    private readonly nats: NatsConnection,
    private readonly prefix: string,
    private readonly hops: number,
    private readonly kind: 'bare' | 'nest',
    readonly pids: readonly number[],
  ) {}

  /** Does some work with a chain in which a message crosses the broker `hops` times. */
  static async with<T>(
    { broker, hops, kind = 'bare' }: { broker: BrokerAccess; hops: number; kind?: 'bare' | 'nest' },
    work: (chain: RelayChain) => Promise<T>,
  ): Promise<T> {
    const prefix = `bench.${randomBytes(4).toString('hex')}`;
    const nats = await connect({ ...brokerOptions(broker), noAsyncTraces: true });
    const program = join(installation.root, 'dist', `${kind}-relay.js`);
    const relays = Array.from({ length: hops - 1 }, (_, index) => {
      const child = fork(program, { execArgv: [], stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
      child.send({ broker, prefix, position: index + 1 } satisfies RelayOrder);
      return { child, ready: once(child, 'message'), exited: once(child, 'exit') };
    });
    try {
      const died = Promise.race(relays.map(({ exited }) => exited)).then(() => {
        throw new Failure('A relay of the baseline has stopped.');
      });
      const working = Promise.all(relays.map(({ ready }) => ready)).then(() =>
        work(
          new RelayChain(
            nats,
            prefix,
            hops,
            kind,
            relays.flatMap(({ child }) => child.pid ?? []),
          ),
        ),
      );
      return await Promise.race([working, died]);
    } finally {
      for (const { child } of relays) child.kill('SIGKILL');
      await Promise.all([nats.close(), ...relays.map(({ exited }) => exited)]);
    }
  }

  /** Warms the chain up and finds its best window. The result measures messages a second with that window. */
  async tuned(size: number, count: number): Promise<() => Promise<number>> {
    const trial = Math.ceil(count / 3);
    const windows = size > 1024 ? WINDOWS.large : WINDOWS.small;
    await this.rate(size, trial, windows[2] ?? 1);
    let best = { window: 1, rate: 0 };
    for (const window of windows) {
      const rate = await this.rate(size, trial, window);
      if (rate > best.rate) best = { window, rate };
    }
    return () => this.rate(size, count, best.window);
  }

  /** Makes the far end answer, from now on. The result takes one message there and back. */
  async roundTrip(size: number): Promise<Trip> {
    const { nats, prefix, hops } = this;
    let arrived = (): void => undefined;
    nats.subscribe(`${prefix}.${hops}.out`, {
      callback: (_, { data }) => nats.publish(`${prefix}.${hops - 1}.back`, data),
    });
    nats.subscribe(`${prefix}.0.back`, { callback: () => arrived() });
    await nats.flush();
    const message = randomBytes(size);
    return () => {
      nats.publish(`${prefix}.1.out`, message);
      return new Promise<void>((resolve) => (arrived = resolve));
    };
  }

  private async rate(size: number, count: number, window: number): Promise<number> {
    const { nats, prefix, hops } = this;
    const entrance = `${prefix}.1.out`;
    // The stock transport carries JSON, so its unit is text of the same length.
    const message =
      this.kind === 'bare'
        ? randomBytes(size)
        : Buffer.from(JSON.stringify({ pattern: entrance, data: 'x'.repeat(size) }));
    let [sent, received] = [0, 0];
    const fill = (): void => {
      for (; sent < count && sent - received < window; sent++) nats.publish(entrance, message);
    };
    const sink = nats.subscribe(`${prefix}.${hops}.out`, { max: count, callback: () => (received++, fill()) });
    await nats.flush();
    const limit = setTimeout(() => sink.unsubscribe(), RUN_LIMIT);
    const seconds = await timed(() => (fill(), sink.closed));
    clearTimeout(limit);
    if (received < count) throw new Failure(`The baseline lost ${count - received} of ${count} messages.`);
    return count / seconds;
  }
}
