import type { Outputs, Service } from '@septet/core';

/**
 * The components of a node are joined by standing connections, which the user opens. So no packet is lost between
 * them unnoticed: the protocols rely on that (4.2.5.1). This is how long a user waits before it tries again.
 */
export const ATTACH_RETRY = 250;

/** The name of the lower port on which a service is used. */
export function portFor(out: Pick<Outputs, 'ports'>, service: Service): string {
  const port = out.ports.find((each) => each.side === 'lower' && each.service.name === service.name);
  if (!port) throw new TypeError(`This layer does not stand on ${service.name}`);
  return port.name;
}

/** For `Layer.selectors`: the layer opens its own connections, so any number may share the provider. */
export const noSelectors = (): string[] => [];
