import { NO_FAULTS, type Faults, type LinkFacts, type LinkReport, type Machine } from '@septet/core';
import type { ServiceContext } from '../context.ts';
import type { MachineHost } from '../machines/machine-host.ts';
import type { Witness } from './watch.ts';

/** Asks a machine what an operator should know. A medium or line gives its faults as it does to `septet fault`. */
export function witnessOf(
  host: MachineHost,
  machine: Machine,
  { plan, bus }: ServiceContext,
  isMedium: boolean,
): Witness {
  let hasFaults = isMedium;
  const faults = (): Faults | undefined => {
    try {
      const value = host.command({ name: 'faults' })?.value;
      return value ? { ...NO_FAULTS, ...(value as Partial<Faults>) } : undefined;
    } catch {
      hasFaults = false;
      return undefined;
    }
  };
  const named = ({ port, up, reason, failures }: LinkFacts): LinkReport => {
    const [provider = port, layer] = plan.ports.find(({ name }) => name === port)?.accessPoint.split('.') ?? [];
    return {
      over: provider === plan.host ? `${provider}/${layer}` : provider,
      up,
      reason: up ? undefined : reason,
      failures,
    };
  };
  return {
    view() {
      const { entity } = host;
      if (!entity) return {};
      let links: LinkReport[] | undefined;
      bus.turns.guard(() => (links = machine.links?.(entity.state, plan.config).map(named)));
      return { faults: hasFaults ? faults() : undefined, links };
    },
    isIncident: (primitive) => machine.isIncident?.(primitive),
  };
}
