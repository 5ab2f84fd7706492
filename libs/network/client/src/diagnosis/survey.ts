import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { describeFaults, NO_SERVICE, outageOf, type LineState } from '@septet/core';
import { serviceId, type MediumPlan, type NetworkPlan } from '@septet/topology';

/** What the replicas of each service said of themselves, by `host/name`. A service that did not answer has none. */
export type Survey = ReadonlyMap<string, readonly ReplicaStatus[]>;

/** Milliseconds that a replica has to answer. */
export const PATIENCE = 2000;

export async function survey(bus: Bus, plan: Pick<NetworkPlan, 'services'>, timeout = PATIENCE): Promise<Survey> {
  const answers = plan.services.map(
    async (service) =>
      [serviceId(service), await control(bus, service.host, service.name, 'status', { timeout })] as const,
  );
  return new Map(await Promise.all(answers));
}

/** How a medium or line is, by its own account and by that of the protocols on it. */
export function lineState({ name, kind, layer, stations }: MediumPlan, answers: Survey): LineState {
  const replicas = answers.get(`${name}/${layer}`) ?? [];
  const active = replicas.find(({ partitions }) => partitions > 0);
  if (!active) return { state: 'down', reason: NO_SERVICE };
  const { faults } = active;
  const outage = faults && outageOf(faults);
  if (outage) return { state: 'down', reason: outage, faults };
  // A medium goes on serving its other stations.
  const [complaint] = (kind === 'line' ? stations : []).flatMap((station) =>
    (answers.get(station) ?? [])
      .flatMap(({ links = [] }) => links)
      .filter(({ over, up }) => over === name && !up)
      .map(({ reason }) => ({
        reason: `${station} has no link on it${reason ? `, as ${reason}` : ''}`,
        reportedBy: station,
      })),
  );
  if (complaint) return { state: 'down', ...complaint, faults };
  const reason = faults && describeFaults(faults);
  return reason ? { state: 'impaired', reason, faults } : { state: 'up', faults };
}

export type MediumStatus = Pick<MediumPlan, 'name' | 'kind'> & LineState;

export function mediaOf({ media }: Pick<NetworkPlan, 'media'>, answers: Survey): MediumStatus[] {
  return media.map((medium) => ({ name: medium.name, kind: medium.kind, ...lineState(medium, answers) }));
}

/** What a service's running replicas have done since each of them started. */
export interface Counters {
  readonly primitives: number;
  readonly pdus: { readonly sent: number; readonly received: number };
  readonly octets: { readonly sent: number; readonly received: number };
  readonly retransmissions: number;
  /** By reason. */
  readonly drops: Readonly<Record<string, number>>;
  /** The layer's own counters. */
  readonly events: Readonly<Record<string, number>>;
  readonly resends: number;
  readonly creditStalls: number;
}

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

function merged(counts: readonly Readonly<Record<string, number>>[]): Record<string, number> {
  const totals = new Map<string, number>();
  for (const [name, count] of counts.flatMap((each) => Object.entries(each))) {
    totals.set(name, (totals.get(name) ?? 0) + count);
  }
  return Object.fromEntries(totals);
}

export function countersOf(replicas: readonly Pick<ReplicaStatus, 'statistics'>[]): Counters {
  const all = replicas.map(({ statistics }) => statistics);
  const total = (of: (statistics: (typeof all)[0]) => number): number => sum(all.map(of));
  return {
    primitives: total(({ primitives }) => sum(Object.values(primitives))),
    pdus: { sent: total(({ pdus }) => pdus.sent), received: total(({ pdus }) => pdus.received) },
    octets: { sent: total(({ octets }) => octets.sent), received: total(({ octets }) => octets.received) },
    retransmissions: total(({ retransmissions }) => retransmissions),
    drops: merged(all.map(({ drops }) => drops)),
    events: merged(all.map(({ counters }) => counters)),
    resends: total(({ resends }) => resends),
    creditStalls: total(({ creditStalls }) => creditStalls),
  };
}
