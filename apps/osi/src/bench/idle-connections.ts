import { alternate, type Benchmark, type Settings } from '@septet/bench';
import { control, type Bus } from '@septet/bus';
import { Failure } from '@septet/command';
import { transportService } from '@septet/primitives/transport';
import { Conversations } from './conversations.ts';
import { onLan } from './lan.ts';

const BUDGET = 20_000;

async function footprint(bus: Bus): Promise<{ octets: number; connections: number }> {
  const [status] = await control(bus, 'beta', 'transport', 'status', { data: { collect: true }, timeout: 20_000 });
  if (!status) throw new Failure('beta/transport does not answer.');
  return { octets: status.resources.rss, connections: status.connections };
}

async function growthOfEach(bus: Bus, { scale, signal }: Settings): Promise<number> {
  const conversations = await Conversations.at(bus, 'transport', transportService);
  // The first connections load code and warm caches, which is no cost of the others.
  await conversations.openMany(50, signal);
  const before = await footprint(bus);
  await conversations.openMany(10_000 * scale, signal);
  const after = await footprint(bus);
  return (after.octets - before.octets) / (after.connections - before.connections);
}

export const idleConnections: Benchmark = {
  name: 'idle-connections',
  summary: "the growth of one transport replica's resident memory for each of 10,000 idle connections, against 20 KB",
  unit: 'B',
  goal: { atMost: 1 },
  measure: (settings, registry) =>
    alternate(
      settings,
      () => onLan(registry, (_network, bus) => growthOfEach(bus, settings)),
      async () => BUDGET,
    ),
};
