import { layers as catalogue } from '@septet/catalogue';
import { decodeText, TextError } from '@septet/codecs/text';
import { PLAN_VERSION, type Layer } from '@septet/core';
import { DeclarationReader } from './declarations.ts';
import { readDocument } from './document.ts';
import { nameFromFile } from './names.ts';
import { serviceId, type NetworkPlan } from './plan.ts';
import { Problems } from './problems.ts';
import { planServices } from './services.ts';
import { usersOf, wire } from './wiring.ts';

export interface ResolveOptions {
  /** How errors name the text. It also names the network, if the topology does not. */
  readonly file?: string;
  /** The layers that the topology may use. The default is the catalogue. */
  readonly layers?: readonly Layer[];
  /** Added to the network's name in subjects, to keep it apart from others of that name on one broker. */
  readonly instance?: string;
}

/** Checks a topology, given as text or as a file's octets, and works out every service's plan. Throws `TopologyError`. */
export function resolveTopology(source: string | Uint8Array, options: ResolveOptions = {}): NetworkPlan {
  const { file = 'topology.yaml', layers = catalogue, instance } = options;
  const problems = new Problems(file);
  const declarations = new DeclarationReader(layers, problems).read(readDocument(textOf(source, problems), problems));
  problems.throwIfAny();
  const wiring = wire(declarations, layers, problems);
  const users = usersOf(wiring);
  const name = declarations.name ?? nameFromFile(file);
  const network = instance ? `${name}-${instance}` : name;
  return {
    version: PLAN_VERSION,
    name,
    network,
    description: declarations.description,
    hosts: declarations.hosts.map((host) => ({ name: host.name, stack: host.stack.map((each) => each.name) })),
    media: declarations.media.map((medium) => ({
      name: medium.host,
      kind: medium.layer.medium?.kind ?? 'medium',
      layer: medium.layer.name,
      stations: users.get(medium)?.map(serviceId) ?? [],
    })),
    services: planServices(network, declarations, wiring, problems),
  };
}

function textOf(source: string | Uint8Array, problems: Problems): string {
  if (typeof source === 'string') return source;
  try {
    return decodeText(source, { replaceInvalid: true });
  } catch (error) {
    if (error instanceof TextError) problems.fail(error.line, error.message);
    throw error;
  }
}
