import { decodeText, TextError } from '@septet/codecs/text';
import { PLAN_VERSION, type Layer } from '@septet/core';
import { DeclarationReader, type Reference } from './declarations.ts';
import { readDocument } from './document.ts';
import { nameFromFile } from './names.ts';
import { serviceId, type NetworkPlan, type PluginPlan } from './plan.ts';
import { Problems } from './problems.ts';
import { withRules } from './rules/read.ts';
import { planServices, type FileReader } from './services.ts';
import { usersOf, wire } from './wiring.ts';

/** A plug-in that a topology names, once it has been loaded. */
export interface PluginLayers {
  readonly module: string;
  readonly layers: readonly Layer[];
}

export interface ResolveOptions {
  /** How errors name the text. It also names the network, if the topology does not. */
  readonly file?: string;
  /** The layers that the topology may use, those of its plug-ins included. */
  readonly layers: readonly Layer[];
  /** Which of those layers come from which plug-in. */
  readonly plugins?: readonly PluginLayers[];
  /** Added to the network's name in subjects, to keep it apart from others of that name on one broker. */
  readonly instance?: string;
  /** For the files that layers' options name. Without it, a topology that names one is refused. */
  readonly readFile?: FileReader;
}

const DEFAULT_FILE = 'topology.yaml';

/** The plug-ins that a topology names, which must be loaded before it can be resolved. Throws `TopologyError`. */
export function pluginsOf(source: string | Uint8Array, file = DEFAULT_FILE): readonly Reference[] {
  const problems = new Problems(file);
  const plugins = new DeclarationReader([], problems).plugins(readDocument(textOf(source, problems), problems));
  problems.throwIfAny();
  return plugins;
}

/** Checks a topology, given as text or as a file's octets, and works out every service's plan. Throws `TopologyError`. */
export function resolveTopology(source: string | Uint8Array, options: ResolveOptions): NetworkPlan {
  const { file = DEFAULT_FILE, layers, plugins = [], instance } = options;
  const problems = new Problems(file);
  const document = readDocument(textOf(source, problems), problems);
  const declarations = new DeclarationReader(layers, problems).read(document);
  problems.throwIfAny();
  const wiring = wire(declarations, layers, problems);
  const users = usersOf(wiring);
  const name = declarations.name ?? nameFromFile(file);
  const network = instance ? `${name}-${instance}` : name;
  const services = planServices(network, declarations, wiring, problems, options.readFile);
  const { warnings } = problems;
  const plan: NetworkPlan = {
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
    services: services.map((service) => {
      const plugin = plugins.find((each) => each.layers.some(({ name }) => name === service.layer));
      return plugin ? { ...service, plugin: plugin.module } : service;
    }),
    ...(plugins.length > 0 && { plugins: plugins.map(pluginPlanOf) }),
    ...(warnings.length > 0 && { warnings }),
  };
  return withRules(plan, document, layers, problems);
}

function pluginPlanOf({ module, layers }: PluginLayers): PluginPlan {
  const offered = new Set(layers.flatMap(({ offers }) => offers ?? []));
  return { module, services: Array.from(offered, ({ name, message, protos = [] }) => ({ name, message, protos })) };
}

export function textOf(source: string | Uint8Array, problems: Problems): string {
  if (typeof source === 'string') return source;
  try {
    return decodeText(source, { replaceInvalid: true });
  } catch (error) {
    if (error instanceof TextError) problems.fail(error.line, error.message);
    throw error;
  }
}
