// One process of the baseline chain: the least that a service on NATS could do with a message.
import { connect } from '@nats-io/transport-node';
import { join } from './joining.ts';

join(async (options, { prefix, position }) => {
  const nats = await connect(options);
  for (const [direction, next] of Object.entries({ out: position + 1, back: position - 1 })) {
    const onward = `${prefix}.${next}.${direction}`;
    nats.subscribe(`${prefix}.${position}.${direction}`, { callback: (_, { data }) => nats.publish(onward, data) });
  }
  await nats.flush();
});
