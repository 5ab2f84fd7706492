// A plug-in may be plain JavaScript, so what the compiler proves of a shipped family is checked here.
import * as z from 'zod';
import type { Family, Parts, Registry } from './family.ts';
import { PluginError } from './plugin-error.ts';
import { layerOf } from './registry.ts';

const GUIDE = 'docs/adding-a-layer.md shows what a plug-in exports.';
/** The services that every network has. */
const RESERVED = ['gateway', 'console', 'supervisor'];

const callable = z.custom((value) => typeof value === 'function', 'expected a function');
const name = z.string().regex(/^[a-z]([a-z\d-]{0,21}[a-z\d])?$/, 'expected up to 23 small letters, digits and hyphens');
const part = z.union([z.array(z.unknown()), callable], 'expected a list, or a function that imports one').optional();
const parts: Record<keyof Parts, typeof part> = {
  dissectors: part,
  captureProtocols: part,
  conversations: part,
  fileProtocols: part,
  probes: part,
  commands: part,
  views: part,
  benchmarks: part,
  examples: part,
  scenarios: part,
};
const entry = z.object({ name, driver: callable.optional(), module: callable.optional() });
const family = z.strictObject({ name: z.string().optional(), layers: z.array(entry), ...parts });

const service = z.object({
  name: z.string(),
  protos: z.array(z.string(), 'expected a service from Septet or from defineService'),
});
const layer = z.object({
  summary: z.string(),
  offers: service.optional(),
  needs: z.array(z.object({ services: z.array(service).min(1) })),
  options: z.instanceof(z.ZodType, { error: 'expected a zod schema' }),
  configure: callable,
  machine: z
    .object({ scope: z.enum(['connection', 'partitioned', 'entity']), stateVersion: z.number(), create: callable })
    .optional(),
  dissector: z.object({ protocol: z.string(), dissect: callable }).optional(),
});

function check(schema: z.ZodType, value: unknown, what: string): void {
  const [issue] = schema.safeParse(value).error?.issues ?? [];
  if (!issue) return;
  const place = issue.path.length > 0 ? `${z.core.toDotPath(issue.path)}: ` : '';
  throw new PluginError(`has ${what}: ${place}${issue.message}.`, GUIDE);
}

export function checkedFamily(exported: unknown): Family {
  const given: unknown = Array.isArray(exported) ? { layers: exported } : exported;
  if (typeof given !== 'object' || given === null || !('layers' in given)) {
    throw new PluginError(
      'has no family or list of layers as its default export.',
      'Write "export default [myLayer]".',
    );
  }
  check(family, given, 'a wrong default export');
  return given as Family;
}

/** Each layer must be whole, and the names that it brings must be new to the registry. */
export async function checkLayers({ layers }: Family, registry: Registry): Promise<void> {
  const taken = new Set([...RESERVED, ...registry.entries.map((each) => each.name)]);
  for (const each of layers) {
    if (taken.has(each.name)) throw new PluginError(`has a layer "${each.name}", a name that is taken.`, 'Rename it.');
    taken.add(each.name);
    const loaded = await layerOf(each).catch((error: Error) => {
      throw new PluginError(`could not load its layer ${each.name}: ${error.message}`);
    });
    check(layer.extend({ name: z.literal(each.name) }), loaded, `a wrong layer "${each.name}"`);
    if (!loaded.machine && !each.module) throw new PluginError(`gives ${each.name} no machine and no module.`, GUIDE);
  }
}
