import { randomBytes } from 'node:crypto';
import { alternate, alternateTrips, latencyOf, RelayChain, timed } from '@septet/bench';
import type { Benchmark, Measurement } from '@septet/bench';
import type { BrokerAccess } from '@septet/bus';
import { Failure } from '@septet/command';
import type { Primitive } from '@septet/core';
import { sessionService } from '@septet/primitives/session';
import type { Registry } from '@septet/registry';
import { Conversations, type Pair } from './conversations.ts';
import { onLan } from './lan.ts';

const UNIT_SIZE = 100;
/** User, session, transport, clnp, link, medium, link, clnp, transport, session, user. */
const HOPS = 10;

function onSession(
  registry: Registry,
  work: (pair: Pair, unit: Primitive, broker: BrokerAccess) => Promise<Measurement>,
): Promise<Measurement> {
  return onLan(registry, async ({ broker }, bus) => {
    const conversations = await Conversations.at(bus, 'session', sessionService);
    return work(await conversations.open(), conversations.conversation.data(randomBytes(UNIT_SIZE)), broker);
  });
}

function expectData(received: readonly (Primitive | undefined)[]): number {
  if (received.length > 0 && received.every((each) => each?.name === 'S-DATA.indication')) return received.length;
  throw new Failure('The session connection ended during the benchmark.');
}

async function unitRate({ caller, called }: Pair, unit: Primitive, count: number): Promise<number> {
  const send = async (): Promise<void> => {
    for (let sent = 0; sent < count; sent++) if (!caller.send(unit)) await caller.drained();
  };
  const receive = async (): Promise<void> => {
    for (let received = 0; received < count;) received += expectData(await called.take());
  };
  return count / (await timed(() => Promise.all([send(), receive()])));
}

function unitsAgainst(kind: 'bare' | 'nest', chainCount: number): Benchmark['measure'] {
  return (settings, registry) =>
    onSession(registry, (pair, unit, broker) =>
      RelayChain.with({ broker, hops: HOPS, kind }, async (chain) => {
        const baseline = await chain.tuned(UNIT_SIZE, Math.ceil(chainCount * settings.scale));
        const value = (): Promise<number> => unitRate(pair, unit, Math.ceil(300_000 * settings.scale));
        await value();
        return alternate(settings, value, baseline);
      }),
    );
}

export const smallUnits: Benchmark = {
  name: 'small-units',
  summary: '100 B session data units on osi-lan, against bare relays at one message per unit',
  unit: 'units/s',
  goal: { atLeast: 2 },
  measure: unitsAgainst('bare', 90_000),
};

export const stockNest: Benchmark = {
  name: 'stock-nest',
  summary: "the same, against services on NestJS's stock NATS transport",
  unit: 'units/s',
  goal: { atLeast: 5 },
  measure: unitsAgainst('nest', 15_000),
};

export const roundTrip: Benchmark = {
  name: 'round-trip',
  summary: 'one 100 B session data unit there and back on an idle osi-lan, against bare relays',
  unit: 'ms',
  goal: { atMost: 1.5 },
  measure: (settings, registry) =>
    onSession(registry, ({ caller, called }, unit, broker) =>
      RelayChain.with({ broker, hops: HOPS }, async (chain) => {
        const trips = Math.ceil(1000 * settings.scale);
        called.handle({ onPrimitive: (_indication, cause) => called.send(unit, { cause }) });
        const value = latencyOf(async () => (caller.send(unit), expectData([await caller.next()])));
        const baseline = await chain.roundTrip(UNIT_SIZE);
        await alternateTrips({ ...settings, runs: 3 }, trips, value, baseline);
        return alternateTrips(settings, trips, value, baseline);
      }),
    ),
};
