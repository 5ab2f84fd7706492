import { Failure } from '@septet/command';
import type { NetworkPlan, PlannedService } from '@septet/topology';
import { findHost } from './find.ts';

/** The services of one layer, on one host or on all. There is at least one. */
export function servicesOf(
  plan: NetworkPlan,
  layer: string,
  example: string,
  host?: string,
): [PlannedService, ...PlannedService[]] {
  const name = host === undefined ? undefined : findHost(plan, host).name;
  const all = plan.services.filter((service) => service.layer === layer);
  const [first, ...others] = all.filter((service) => service.host === (name ?? service.host));
  if (first) return [first, ...others];
  if (all.length > 0)
    throw new Failure(`${name} has no ${layer}. Choose from: ${all.map((each) => each.host).join(', ')}.`);
  throw new Failure(`The network ${plan.name} has no ${layer}. Try "septet up ${example}".`);
}
