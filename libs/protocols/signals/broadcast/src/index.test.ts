import { unpackBits } from '@septet/codecs/bits';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { broadcastLayer } from './index.ts';

function openChannel(options) {
  const sim = new Simulator({ handOffEvery: 1 });
  const channel = sim.add('air', broadcastLayer, { config: broadcastLayer.options.parse(options) });
  const [sender, ...receivers] = ['a/x', 'b/x', 'c/x'].map((station) => sim.user('air', { station }));
  const send = () => sender.send({ name: 'BITS.request', octets: new Uint8Array(12_500), count: 100_000, rate: 1200 });
  return { channel, sender, receivers, send };
}

test('each receiver gets errors of its own at the given rate, and the sender hears nothing', () => {
  const { sender, receivers, send } = openChannel({ corruption: '1%' });
  send();
  const heard = receivers.map(({ received }) => unpackBits(received[0].octets));
  for (const bits of heard) expect(Math.abs(bits.reduce((sum, bit) => sum + bit, 0) - 1000)).toBeLessThan(120);
  expect(heard[0]).not.toEqual(heard[1]);
  expect(sender.received).toEqual([]);
});

test('an operator can cut it, but cannot make it reorder bits', () => {
  const { channel, receivers, send } = openChannel({});
  expect(channel.command({ name: 'faults', arguments: { cut: true, delay: 0 } })).toMatchObject({ cut: true, loss: 0 });
  send();
  expect(receivers[0].received).toEqual([]);
  expect(() => channel.command({ name: 'faults', arguments: { reordering: 0.1 } })).toThrow(
    'never repeated, reordered',
  );
});
