import { status } from '@grpc/grpc-js';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { AccessPoint } from '@septet/bus';
import type { Service } from '@septet/core';
import type { Target } from '@septet/primitives/gateway';
import { REGISTRY, servicesIn, type Registry } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import { serviceId, type NetworkPlan, type NetworkServiceConfig, type PlannedService } from '@septet/topology';
import { CallError } from './errors.ts';

/** Finds what a caller names in the topology, or says what there is instead. */
@Injectable()
export class Directory implements OnModuleInit {
  private services = new Map<string, Service>();

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(REGISTRY) private readonly registry: Registry,
  ) {}

  get network(): NetworkPlan {
    return this.context.config.network;
  }

  async onModuleInit(): Promise<void> {
    const load = async (): Promise<void> => void (this.services = await servicesIn(this.registry, this.network));
    this.context.onReplan.add(load);
    await load();
  }

  service(host: string, layer: string): PlannedService {
    const { services, hosts } = this.network;
    const onHost = services.filter((service) => service.host === host);
    if (onHost.length === 0) throw notFound('host', host, hosts);
    const service = onHost.find(({ name }) => name === layer);
    if (!service) throw notFound(`layer on ${host}`, layer, onHost);
    return service;
  }

  medium(name: string): PlannedService {
    const medium = this.network.media.find((each) => each.name === name);
    if (!medium) throw notFound('medium or line', name, this.network.media);
    return this.service(medium.name, medium.layer);
  }

  accessPoint({ host, layer, listen }: Target): AccessPoint {
    const provider = this.service(host, layer);
    const port = provider.ports.find(({ name, side }) => side === 'upper' && name === 'upper');
    const service = port && this.services.get(port.service);
    if (!service) throw new CallError(status.NOT_FOUND, `${serviceId(provider)} offers no service to a user.`);
    const rival = listen && this.userOf(port.accessPoint, listen.selector);
    if (rival) {
      throw new CallError(
        status.ALREADY_EXISTS,
        `${serviceId(rival)} listens there. Listen for a selector of your own.`,
      );
    }
    return AccessPoint.above(this.context.bus, host, layer, service);
  }

  private userOf(accessPoint: string, selector: string | undefined): PlannedService | undefined {
    return this.network.services.find(({ ports }) =>
      ports.some((port) => {
        const takes = selector === undefined ? !port.selectors : port.selectors?.includes(selector);
        return port.side === 'lower' && port.accessPoint === accessPoint && takes;
      }),
    );
  }
}

function notFound(what: string, name: string, choices: readonly { name: string }[]): CallError {
  const names = choices.map((choice) => choice.name).join(', ') || 'none';
  return new CallError(
    status.NOT_FOUND,
    `There is no ${what} named ${JSON.stringify(name.slice(0, 100))}. There are: ${names}.`,
  );
}
