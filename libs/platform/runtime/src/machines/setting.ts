import { isDeepStrictEqual } from 'node:util';
import { portOf, type Instance, type InstanceSnapshot, type Machine, type Outputs } from '@septet/core';
import type { Port, PortPlan } from '@septet/core';

/** What a replica runs its machine with. It travels with a partition, since its sibling may have another plan. */
export interface Setting {
  readonly config: unknown;
  readonly ports: readonly Pick<PortPlan, 'name' | 'accessPoint'>[];
  /** For an `entity`: the state that `create` makes, and all that it asks for. */
  readonly beginning?: unknown;
}

/** Runs `create` on outputs that only take note. */
function beginningOf(machine: Machine, config: unknown, ports: readonly Port[]): unknown {
  const calls: unknown[][] = [];
  const known = { config, ports, partition: { index: 0, count: 1 }, now: 0, date: 0, cause: null, random: () => 0.5 };
  const note =
    (name: string | symbol) =>
    (...given: unknown[]) =>
      `call#${calls.push([name, ...given])}`;
  const out = new Proxy(known, {
    get: (target, name) => Reflect.get(target, name) ?? (name in target ? null : note(name)),
  });
  try {
    return structuredClone({ state: machine.create(out as unknown as Outputs), calls });
  } catch {
    return undefined;
  }
}

export function settingOf(
  machine: Machine,
  config: unknown,
  plans: readonly PortPlan[],
  ports: readonly Port[],
): Setting {
  return {
    config,
    ports: plans.map(({ name, accessPoint }) => ({ name, accessPoint })),
    beginning: machine.scope === 'entity' ? beginningOf(machine, config, ports) : undefined,
  };
}

/** The snapshot without its channels on ports that are gone, or that now lead to another neighbour. */
export function onRemainingPorts<H>(snapshot: InstanceSnapshot<H>, before: Setting, now: Setting): InstanceSnapshot<H> {
  const remaining = before.ports.filter((port) => now.ports.some((each) => isDeepStrictEqual(each, port)));
  const channels = snapshot.channels.filter(({ name }) => remaining.some((port) => port.name === portOf(name)));
  return { ...snapshot, channels };
}

/** Lets a restored instance follow a change of plan. Returns false if it cannot go on. */
export function adapt(machine: Machine, instance: Instance, before: Setting, now: Setting, isWhole: boolean): boolean {
  if (isDeepStrictEqual([before.config, before.ports], [now.config, now.ports])) return true;
  if (!machine.reconfigure) return isWhole && isDeepStrictEqual(before.beginning, now.beginning);
  return machine.reconfigure(instance.state, before.config, instance);
}
