import { resolveTopology, simulate } from './topology.ts';

export const APPENDIX_B = ['a-b', 'a-d', 'b-c', 'c-d', 'c-e', 'd-e'];

/** A driver that keeps the restart number as a disk would. */
export function restartNumbers() {
  let saved;
  return { perform: ({ first }) => ({ restart: (saved = saved === undefined ? first : (saved + 1) % 255) }) };
}

/**
 * The plan of a network whose lines are named `a-b`. `options` are by service, or by `host/service`; `applications`
 * lists the layers over RNAM. With `hosts: false` the nodes only switch packets.
 */
export function planOf(lines, { options = {}, applications = [], hosts = true, faults = {} } = {}) {
  const names = [...new Set(lines.flatMap((line) => line.split('-').slice(0, 2)))].sort();
  const stackOf = (host) => {
    const entry = (name, over, layer = `rpcnet-${name}`) => ({
      layer,
      name,
      over,
      ...options[name],
      ...options[`${host}/${name}`],
    });
    const own = lines.filter((line) => line.split('-').slice(0, 2).includes(host));
    return [
      ...applications.map((layer) => entry(layer, 'services', layer)),
      ...(hosts ? [entry('services', ['session', 'switch']), entry('session', 'switch')] : []),
      entry('switch', ['routing', 'link']),
      entry('routing', 'link'),
      entry('link', own),
    ];
  };
  const topology = {
    hosts: Object.fromEntries(names.map((host) => [host, { stack: stackOf(host) }])),
    lines: Object.fromEntries(lines.map((line) => [line, faults])),
  };
  return resolveTopology(JSON.stringify(topology));
}

/** Whole nodes on the virtual clock, with their links up. */
export function simulateNetwork(lines = APPENDIX_B, settings = {}) {
  const drivers = { 'rpcnet-services': restartNumbers, ...settings.drivers };
  const network = simulate(planOf(lines, settings), { ...settings.simulator, drivers });
  network.sim.advance(settings.warmUp ?? 100);
  return {
    ...network,
    command: (node, name, given) => network.node(node).command({ name, arguments: given }),
    fault: (line, faults) => network.node(line).command({ name: 'faults', arguments: faults }),
  };
}
