import type { Driver, Layer, MachineTypes, Observer } from '@septet/core';
import { Simulator, type SimulatedNode, type SimulatorOptions } from '@septet/sim';
import { didYouMean } from './names.ts';
import { serviceId, type NetworkPlan, type PlannedService } from './plan.ts';
import { SimulatedRules } from './rules/simulated.ts';

export interface SimulationOptions extends SimulatorOptions {
  /** The layers that the topology was resolved with. */
  readonly layers: readonly Layer[];
  /** By `host/name` or by layer: a driver, or a function that makes one for each service. */
  readonly drivers?: Readonly<Record<string, Driver | ((service: PlannedService) => Driver)>>;
  /** Makes what watches each service's machine. */
  readonly observerOf?: (service: PlannedService) => Observer;
  /** Services to leave out, by `host/name` or by layer, so that `sim.user` can take their place. */
  readonly without?: readonly string[];
}

export interface SimulatedNetwork {
  readonly sim: Simulator;
  /** By `host/name`; a medium or line by its bare name. These are also their names in `sim`. */
  readonly nodes: ReadonlyMap<string, SimulatedNode>;
  node<T extends MachineTypes = MachineTypes>(name: string): SimulatedNode<T>;
  readonly rules: SimulatedRules;
}

/**
 * Builds a whole network on the virtual clock. A layer without a machine works with real sockets, so it is left out,
 * with all that stands on it.
 */
export function simulate(plan: NetworkPlan, options: SimulationOptions): SimulatedNetwork {
  const { layers, drivers = {}, without = [] } = options;
  const sim = new Simulator(options);
  const media = new Set(plan.media.map(({ name }) => name));
  const services = new Map(plan.services.map((each) => [media.has(each.host) ? each.host : serviceId(each), each]));
  const nodes = new Map<string, SimulatedNode>();

  const add = (name: string): boolean => {
    if (nodes.has(name)) return true;
    const service = services.get(name) as PlannedService;
    const layer = layers.find((each) => each.name === service.layer);
    if (!layer) throw new TypeError(`The plan needs the layer "${service.layer}". Pass it in "layers".`);
    if (!layer.machine || without.includes(name) || without.includes(layer.name)) return false;
    if (!service.over.every(add)) return false;
    const supplied = drivers[name] ?? drivers[layer.name];
    const driver = typeof supplied === 'function' ? supplied(service) : supplied;
    const observer = options.observerOf?.(service);
    nodes.set(name, sim.add(name, layer, { config: service.config, over: service.over, driver, observer }));
    return true;
  };
  for (const name of services.keys()) add(name);

  const node = <T extends MachineTypes>(name: string): SimulatedNode<T> => {
    const found = nodes.get(name);
    if (!found) throw new TypeError(`"${name}" is not simulated. ${didYouMean(name, [...nodes.keys()])}`);
    return found as SimulatedNode<T>;
  };
  return { sim, nodes, node, rules: new SimulatedRules(plan, layers, { sim, nodes }) };
}
