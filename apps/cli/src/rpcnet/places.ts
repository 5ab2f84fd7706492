import type { NetworkPlan, PlannedService } from '@septet/topology';
import { Failure, UsageError } from '../errors.ts';
import { findHost } from '../network/index.ts';

/** The services of a layer: the one on the named host, or those of all hosts. There is at least one. */
export function servicesOn(
  plan: NetworkPlan,
  layer: string,
  host: string | undefined,
): [PlannedService, ...PlannedService[]] {
  const wanted = host === undefined ? undefined : findHost(plan, host).name;
  const all = plan.services.filter((service) => service.layer === layer);
  const [first, ...others] = all.filter((service) => (wanted ?? service.host) === service.host);
  if (first) return [first, ...others];
  if (all.length === 0) throw new Failure(`The network ${plan.name} has no ${layer} layer.\nTry "septet up rpcnet".`);
  throw new Failure(
    `The host ${wanted} has no ${layer} layer.\nThese have one: ${all.map((each) => each.host).join(', ')}.`,
  );
}

/** Reads `HOST:NAME`. Where a default is given, the name may be left out. */
export function splitPlace(text: string, what: string, otherwise?: string): { host: string; name: string } {
  const [, host, name = otherwise] = /^([^:]+)(?::(.+))?$/s.exec(text) ?? [];
  if (host === undefined || name === undefined)
    throw new UsageError(`"${text}" names no ${what.toLowerCase()}. Write HOST:${what}.`);
  return { host, name };
}
