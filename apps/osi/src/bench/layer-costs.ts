import { randomBytes } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { LARGE_MESSAGE, RelayChain, type Benchmark } from '@septet/bench';
import type { ReplicaStatus } from '@septet/bus';
import { processorTimeOf } from '@septet/client';
import type { Service } from '@septet/core';
import { sessionService } from '@septet/primitives/session';
import { servicesIn } from '@septet/registry';
import { serviceId, type PlannedService } from '@septet/topology';
import { Conversations } from './conversations.ts';
import { copier, OSI_LAN } from './copy.ts';
import { lacksProc, onLan, statusesOf } from './lan.ts';

/** What one service spent on some work. Time is in microseconds. */
interface Spent {
  readonly time: number;
  readonly primitives: number;
  readonly octets: number;
}

/** The network's services, by name. */
type Offered = ReadonlyMap<string, Service>;

const CONNECTIONS = 10_000;
const TRIPS = 3000;
/** Twice class 4's W, in each of which an idle connection sends one AK. */
const IDLE_SECONDS = 30;

function primitivesReceived(offered: Offered, { ports }: PlannedService, { statistics }: ReplicaStatus): number {
  const isReceived = (name: string): boolean =>
    ports.some(
      ({ service, side }) => offered.get(service)?.primitives[name]?.direction === (side === 'upper' ? 'down' : 'up'),
    );
  return Object.entries(statistics.primitives).reduce((sum, [name, count]) => sum + (isReceived(name) ? count : 0), 0);
}

function spentBy(offered: Offered, service: PlannedService, before: ReplicaStatus, after: ReplicaStatus): Spent {
  const live = ({ resources }: ReplicaStatus): number => resources.heap + resources.external;
  return {
    time: 1000 * (after.resources.cpu - before.resources.cpu),
    primitives: primitivesReceived(offered, service, after) - primitivesReceived(offered, service, before),
    octets: live(after) - live(before),
  };
}

const perPrimitive = (spent: Spent | undefined): number | string =>
  spent?.primitives ? spent.time / spent.primitives : '';

export const layerCosts: Benchmark = {
  name: 'layer-costs',
  summary: "the processor time of osi-lan's layers in a copy, against that of bare relays; and each layer's own costs",
  unit: 'ms/MB',
  lacks: lacksProc,
  measure: (settings, registry) =>
    onLan(registry, async (network, bus) => {
      const { scale, signal } = settings;
      const { services } = network.plan;
      const offered = await servicesIn(registry, network.plan);
      const spentOn = async (work: () => Promise<unknown>, collect = false): Promise<Spent[]> => {
        const before = await statusesOf(network, bus, { collect });
        await work();
        const after = await statusesOf(network, bus, { collect });
        return services.map((each, at) =>
          spentBy(offered, each, before[at] as ReplicaStatus, after[at] as ReplicaStatus),
        );
      };

      const megabytes = OSI_LAN.megabytes * scale;
      const relays = await RelayChain.with({ broker: network.broker, hops: OSI_LAN.hops }, async (chain) => {
        const carry = await chain.tuned(LARGE_MESSAGE, Math.ceil((megabytes * 1e6) / LARGE_MESSAGE));
        const before = processorTimeOf(chain.pids);
        await carry();
        return processorTimeOf(chain.pids) - before;
      });
      const copying = await spentOn(await copier(network, OSI_LAN, settings));

      const conversations = await Conversations.at(bus, 'session', sessionService);
      const { caller, called } = await conversations.open();
      const unit = conversations.conversation.data(randomBytes(100));
      called.handle({ onPrimitive: (_indication, cause) => called.send(unit, { cause }) });
      const converse = async (): Promise<void> => {
        for (let trip = 0; trip < TRIPS * scale; trip++) await (caller.send(unit), caller.next());
      };
      await converse();
      const conversing = await spentOn(converse);

      const connections = CONNECTIONS * scale;
      const opening = await spentOn(() => conversations.openMany(connections, signal), true);
      const wait = (): Promise<void> => pause(1000 * IDLE_SECONDS * scale, undefined, { signal });
      await wait();
      const idling = await spentOn(wait);

      return {
        value: copying.reduce((sum, { time }) => sum + time, 0) / 1000 / megabytes,
        baseline: relays / megabytes,
        parts: services.map((service, at) => ({
          service: serviceId(service),
          'copy: primitives/MB': (copying[at]?.primitives ?? 0) / megabytes,
          'copy: µs/primitive': perPrimitive(copying[at]),
          'alone: µs/primitive': perPrimitive(conversing[at]),
          'opening: µs': (opening[at]?.time ?? 0) / connections,
          'idle connection: B': Math.round((opening[at]?.octets ?? 0) / connections),
          'idle connection: µs/s': (idling[at]?.time ?? 0) / connections / (IDLE_SECONDS * scale),
        })),
      };
    }),
};
