// The source or the sink of a baseline chain.
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { join } from './joining.ts';
import type { Order, Placement, Stream, Trips } from './orders.ts';

type End = (order: Order) => Promise<unknown>;

/** The sink tells the source of its progress this many times in a window, and not through the relays. */
const REPORTS_A_WINDOW = 4;

function source(nats: NatsConnection, { prefix }: Placement): End {
  const entrance = `${prefix}.1.out`;
  let hear: (received: number) => void = () => undefined;
  nats.subscribe(`${prefix}.progress`, { callback: (_, report) => hear(Number(report.string())) });
  nats.subscribe(`${prefix}.0.back`, { callback: () => hear(1) });

  function stream({ count, window }: Stream, message: Buffer): Promise<number> {
    const start = performance.now();
    let sent = 0;
    return new Promise((resolve) => {
      hear = (received) => {
        for (; sent < count && sent - received < window; sent++) nats.publish(entrance, message);
        if (received === count) resolve((performance.now() - start) / 1000);
      };
      hear(0);
    });
  }
  async function trips({ count, pause }: Trips, message: Buffer): Promise<number[]> {
    const times = [];
    while (times.length < count) {
      if (pause > 0) await sleep(pause);
      const start = performance.now();
      nats.publish(entrance, message);
      await new Promise((resolve) => (hear = resolve));
      times.push(performance.now() - start);
    }
    return times;
  }
  return (order) => {
    const message = Buffer.from(order.message);
    return order.task === 'stream' ? stream(order, message) : trips(order, message);
  };
}

function sink(nats: NatsConnection, { prefix, hops }: Placement): End {
  const back = `${prefix}.${hops - 1}.back`;
  let take: (message: Uint8Array) => void = () => undefined;
  nats.subscribe(`${prefix}.${hops}.out`, { callback: (_, { data }) => take(data) });

  function reporter({ count, window }: Stream): () => void {
    const step = Math.ceil(window / REPORTS_A_WINDOW);
    let received = 0;
    return () => {
      if (++received % step === 0 || received === count) nats.publish(`${prefix}.progress`, String(received));
    };
  }
  return async (order) => {
    take = order.task === 'stream' ? reporter(order) : (message) => nats.publish(back, message);
    return 'ready';
  };
}

join(async (options, placement) => {
  const nats = await connect(options);
  const obey = (placement.position === 0 ? source : sink)(nats, placement);
  process.on('message', (order: Order) => void obey(order).then((answer) => process.send?.(answer)));
  await nats.flush();
});
