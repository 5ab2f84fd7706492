// One process of the baseline chain: the least that a service on NATS could do with a message.
import { brokerOptions } from '@septet/bus';
import { connect } from '@nats-io/transport-node';
import type { RelayOrder } from './chain.ts';

process.on('disconnect', () => process.exit());
process.once('message', async ({ broker, prefix, position }: RelayOrder) => {
  const nats = await connect({ ...brokerOptions(broker), noAsyncTraces: true });
  for (const [direction, next] of Object.entries({ out: position + 1, back: position - 1 })) {
    const onward = `${prefix}.${next}.${direction}`;
    nats.subscribe(`${prefix}.${position}.${direction}`, { callback: (_, { data }) => nats.publish(onward, data) });
  }
  await nats.flush();
  process.send?.('ready');
});
