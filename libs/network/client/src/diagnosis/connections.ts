import { control, type Bus } from '@septet/bus';
import { Failure } from '@septet/command';
import type { ConnectionPage, ConnectionReport } from '@septet/core';
import { serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';
import type { Visit } from '../visit.ts';

/** A connection, and the replica that holds it. */
export type HeldConnection = ConnectionReport & Pick<ConnectionPage, 'replica' | 'pid' | 'machine'>;

export interface Listing {
  /** The oldest first. */
  readonly connections: readonly HeldConnection[];
  /** How many replicas did not answer. */
  readonly silent: number;
}

async function ask(bus: Bus, service: PlannedService, data: object): Promise<ConnectionPage[]> {
  const { host, name } = service;
  const pages = await control<ConnectionPage>(bus, host, name, 'connections', { data });
  if (pages.length > 0) return pages;
  const isAlive = (await control(bus, host, name, 'status')).length > 0;
  throw new Failure(
    isAlive
      ? `${serviceId(service)} runs a release that cannot list its connections.\nUpgrade the network.`
      : `${serviceId(service)} does not answer.\nSee "septet status" and "septet logs ${serviceId(service)}".`,
  );
}

/** A protocol on a line has no need to name its peer, but the topology does. */
function otherEnd({ media }: NetworkPlan, service: PlannedService): string | null {
  const line = media.find(({ name, kind }) => kind === 'line' && service.over.join() === name);
  return line?.stations.find((station) => station !== serviceId(service))?.split('/')[0] ?? null;
}

function listingOf(pages: readonly ConnectionPage[], peer: string | null): Listing {
  const held = pages.flatMap(({ connections, replica, pid, machine }) =>
    connections.map(
      (connection) => [connection.id, { ...connection, peer: connection.peer ?? peer, replica, pid, machine }] as const,
    ),
  );
  const answered = new Set(pages.map(({ replica }) => replica)).size;
  return {
    connections: [...new Map(held).values()].sort((one, other) => (other.age ?? 0) - (one.age ?? 0)),
    silent: Math.max(0, ...pages.map(({ replicas }) => replicas - answered)),
  };
}

/** The connections of all the replicas of a service. */
export async function listConnections(
  { bus, plan }: Pick<Visit, 'bus' | 'plan'>,
  service: PlannedService,
  pageSize?: number,
): Promise<Listing> {
  const all: ConnectionPage[] = [];
  for (let after: string | undefined = ''; after !== undefined;) {
    const pages = await ask(bus, service, { after, most: pageSize });
    all.push(...pages);
    [after] = pages.flatMap(({ connections, more }) => (more ? (connections.at(-1)?.id ?? []) : [])).sort();
  }
  return listingOf(all, otherEnd(plan, service));
}

/** Aborts one connection, wherever it is held, and returns it as it was. */
export async function closeConnection(
  { bus, plan }: Pick<Visit, 'bus' | 'plan'>,
  service: PlannedService,
  id: string,
): Promise<HeldConnection> {
  const { connections, silent } = listingOf(await ask(bus, service, { close: id }), otherEnd(plan, service));
  if (connections[0]) return connections[0];
  const name = serviceId(service);
  throw new Failure(
    silent > 0
      ? `A replica of ${name} does not answer, and no other has the connection "${id}".\nSee "septet status".`
      : `${name} has no connection "${id}". It may have ended.\n"septet connections ${name}" lists those that are open.`,
  );
}
