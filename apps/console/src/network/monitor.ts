import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { countersOf, lineState, PATIENCE, RateMeter, sum, type Survey } from '@septet/client';
import { CommandError, type Faults } from '@septet/core';
import { NETWORK_HOST, serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';
import type { NetworkState, Route, ServiceState } from '../api.ts';

function stateOf({ leaving, ready, standby }: ReplicaStatus): ServiceState['replicas'][0]['state'] {
  if (leaving) return 'leaving';
  if (!ready) return 'starting';
  return standby ? 'standby' : 'ready';
}

/** Asks every service how it is. Rates are over the time since it was last asked. */
export class Monitor {
  private readonly meters = new Map<PlannedService, RateMeter>();
  /** The services that have refused a command, as `service command`. They are not asked again. */
  private readonly refused = new Set<string>();
  private scalable = false;

  constructor(
    private readonly bus: Bus,
    private readonly plan: NetworkPlan,
  ) {}

  async poll(): Promise<NetworkState> {
    const answers = new Map<string, ReplicaStatus[]>();
    const ask = async (service: PlannedService): Promise<[string, ServiceState]> => {
      const statuses = await control(this.bus, service.host, service.name, 'status', { timeout: PATIENCE }).catch(
        () => [],
      );
      answers.set(serviceId(service), statuses);
      return [serviceId(service), await this.describe(service, statuses)];
    };
    const [services] = await Promise.all([Promise.all(this.plan.services.map(ask)), this.findSupervisor()]);
    return { scalable: this.scalable, services: Object.fromEntries(services), lines: this.linesIn(answers) };
  }

  /** Rates start afresh, rather than average over a time when nobody watched. */
  rest(): void {
    this.meters.clear();
  }

  /** Without the broker, nothing is known of any line. */
  private linesIn(answers: Survey): NetworkState['lines'] {
    const media = this.bus.online ? this.plan.media : [];
    return Object.fromEntries(media.map((medium) => [medium.name, lineState(medium, answers)]));
  }

  private async describe(service: PlannedService, statuses: readonly ReplicaStatus[]): Promise<ServiceState> {
    const meter = this.meters.get(service) ?? new RateMeter();
    this.meters.set(service, meter);
    const rates = meter.read(statuses, performance.now());
    const { retransmissions, drops } = countersOf(statuses);
    const isEntity = statuses.some(({ partitions }) => partitions === 1);
    const isMedium = this.plan.media.some((medium) => medium.name === service.host);
    return {
      replicas: statuses.map((status) => ({ pid: status.pid, state: stateOf(status) })).sort((a, b) => a.pid - b.pid),
      connections: sum(statuses.map(({ connections }) => connections)),
      primitiveRate: Math.round(rates.primitives),
      octetRate: Math.round(rates.octets),
      retransmissions,
      drops: sum(Object.values(drops)),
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
