import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { CommandError, type Faults } from '@septet/core';
import { NETWORK_HOST, serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';
import type { NetworkState, Route, ServiceState } from '../api.ts';

const PATIENCE = 2000;

interface Reading {
  readonly time: number;
  readonly primitives: number;
  readonly octets: number;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

function stateOf({ leaving, ready, standby }: ReplicaStatus): ServiceState['replicas'][0]['state'] {
  if (leaving) return 'leaving';
  if (!ready) return 'starting';
  return standby ? 'standby' : 'ready';
}

/** Asks every service how it is. Rates are over the time since it was last asked. */
export class Monitor {
  /** By replica, since replicas come and go with their counters. */
  private readings = new Map<string, Reading>();
  /** The services that have refused a command, as `service command`. They are not asked again. */
  private readonly refused = new Set<string>();
  private scalable = false;

  constructor(
    private readonly bus: Bus,
    private readonly plan: NetworkPlan,
  ) {}

  async poll(): Promise<NetworkState> {
    const readings = new Map<string, Reading>();
    const ask = async (service: PlannedService): Promise<[string, ServiceState]> => [
      serviceId(service),
      await this.pollService(service, readings),
    ];
    const [services] = await Promise.all([Promise.all(this.plan.services.map(ask)), this.findSupervisor()]);
    this.readings = readings;
    return { scalable: this.scalable, services: Object.fromEntries(services) };
  }

  /** Rates start afresh, rather than average over a time when nobody watched. */
  rest(): void {
    this.readings.clear();
  }

  private async pollService(service: PlannedService, readings: Map<string, Reading>): Promise<ServiceState> {
    const { host, name } = service;
    const statuses = await control(this.bus, host, name, 'status', { timeout: PATIENCE }).catch(() => []);
    const time = performance.now();
    const rates = statuses.map(({ replica, statistics }) => {
      const now = { time, primitives: sum(Object.values(statistics.primitives)), octets: statistics.octets.received };
      const before = this.readings.get(replica);
      readings.set(replica, now);
      const rateOf = (of: keyof Reading): number =>
        before ? (1000 * (now[of] - before[of])) / (time - before.time) : 0;
      return { primitives: rateOf('primitives'), octets: rateOf('octets') };
    });
    const isEntity = statuses.some(({ partitions }) => partitions === 1);
    const isMedium = this.plan.media.some((medium) => medium.name === host);
    return {
      replicas: statuses.map((status) => ({ pid: status.pid, state: stateOf(status) })).sort((a, b) => a.pid - b.pid),
      connections: sum(statuses.map(({ connections }) => connections)),
      primitiveRate: Math.round(sum(rates.map(({ primitives }) => primitives))),
      octetRate: Math.round(sum(rates.map(({ octets }) => octets))),
      retransmissions: sum(statuses.map(({ statistics }) => statistics.retransmissions)),
      drops: sum(statuses.flatMap(({ statistics }) => Object.values(statistics.drops))),
      faults: isEntity && isMedium ? await this.inquire<Faults>(service, 'faults') : undefined,
      routes: isEntity && !isMedium ? await this.routesOf(service) : undefined,
    };
  }

  private async routesOf(service: PlannedService): Promise<Route[] | undefined> {
    const routes = await this.inquire<Route[]>(service, 'routes');
    return Array.isArray(routes) && routes.every((route) => 'distance' in route) ? routes : undefined;
  }

  private async inquire<T>(service: PlannedService, name: string): Promise<T | undefined> {
    const key = `${serviceId(service)} ${name}`;
    if (this.refused.has(key)) return undefined;
    try {
      const options = { data: { name }, timeout: PATIENCE };
      return (await control<{ value: T }>(this.bus, service.host, service.name, 'command', options))[0]?.value;
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      this.refused.add(key);
      return undefined;
    }
  }

  /** A supervisor shows itself by refusing an empty order. In Kubernetes there is none. */
  private async findSupervisor(): Promise<void> {
    this.scalable ||= await control(this.bus, NETWORK_HOST, 'supervisor', 'scale', { timeout: PATIENCE }).then(
      () => false,
      (error) => error instanceof CommandError,
    );
  }
}
