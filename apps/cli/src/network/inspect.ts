import { examplesOf, loadTopology, readExample, withChosenPlugins } from '@septet/client/offline';
import { Failure, formatTable } from '@septet/command';
import type { Layer } from '@septet/core';
import type { Registry } from '@septet/registry';
import { describeOptions, didYouMean } from '@septet/topology';
import { noteWarnings } from './warnings.ts';

const printJson = (data: unknown): void => console.log(JSON.stringify(data, null, 2));

export async function check(registry: Registry, argument: string, { json }: { json?: boolean }): Promise<void> {
  const {
    plan,
    registry: { plugins },
  } = await loadTopology(registry, argument);
  noteWarnings(plan);
  if (json) return printJson(plan);
  const rows = [
    ...plugins.map(({ module, family }) => ['plug-in', module, family.layers.map(({ name }) => name).join(', ')]),
    ...plan.hosts.map(({ name, stack }) => ['host', name, stack.join(', ')]),
    ...plan.media.map(({ kind, name, stations }) => [kind, name, stations.join(', ')]),
  ];
  const { length } = plan.warnings ?? [];
  const verdict = length === 0 ? 'is valid' : `can start, with ${length} ${length === 1 ? 'warning' : 'warnings'}`;
  console.log(`${plan.name} ${verdict}: ${plan.services.length} services.\n${formatTable(rows)}`);
}

export async function examples(
  shipped: Registry,
  name: string | undefined,
  { json }: { json?: boolean },
): Promise<void> {
  const registry = await withChosenPlugins(shipped);
  if (name) return void process.stdout.write((await readExample(registry, name.toLowerCase())).content);
  const summaries = await Promise.all(
    [...(await examplesOf(registry)).keys()].sort().map(async (each) => {
      const { description, hosts } = (await loadTopology(registry, await readExample(registry, each))).plan;
      return { name: each, description, hosts: hosts.map((host) => host.name) };
    }),
  );
  if (json) printJson(summaries);
  else console.log(formatTable(summaries.map((each) => [each.name, each.description])));
}

export async function listLayers(
  shipped: Registry,
  argument: string | undefined,
  { json }: { json?: boolean },
): Promise<void> {
  // No layer has a dot or a slash in its name.
  const isTopology = /[./\\]/.test(argument ?? '');
  const name = isTopology ? undefined : argument;
  const environment = isTopology ? { SEPTET_TOPOLOGY: argument } : process.env;
  const layers = await (await withChosenPlugins(shipped, environment)).layers();
  if (!name) {
    if (json) printJson(layers.map(referenceOf));
    else console.log(formatTable(layers.map((layer) => [layer.name, layer.summary])));
    return;
  }
  const layer = layers.find((each) => each.name === name.toLowerCase());
  const names = layers.map((each) => each.name);
  if (!layer) throw new Failure(`There is no layer "${name}".\n${didYouMean(name, names)}`);
  if (json) printJson(referenceOf(layer));
  else console.log(describe(layer, layers));
}

function referenceOf(layer: Layer): object {
  return {
    name: layer.name,
    summary: layer.summary,
    kind: layer.medium?.kind ?? 'layer',
    offers: layer.offers?.name ?? null,
    needs: layer.needs.map(({ services, many = false }) => ({ services: services.map(({ name }) => name), many })),
    scope: layer.machine?.scope ?? null,
    options: describeOptions(layer),
  };
}

const REPLICAS = {
  connection: 'share the connections',
  partitioned: 'share the work',
  entity: 'one is active, and the others stand by',
};

function describe(layer: Layer, layers: readonly Layer[]): string {
  const { medium, offers, machine, storage } = layer;
  const needs = layer.needs.map(({ services, many }) => {
    const providers = layers.filter((each) => services.some(({ name }) => name === each.offers?.name));
    const wanted = services.map(({ name }) => name).join(' or ');
    return [
      'Needs',
      `${many ? 'any number of: ' : ''}${wanted} (from ${providers.map(({ name }) => name).join(', ')})`,
    ];
  });
  const facts = [
    ...(medium ? [['Joins', `up to ${medium.maxStations} stations, as a ${medium.kind}`]] : []),
    ...(offers ? [['Offers', offers.name]] : []),
    ...needs,
    ...(machine ? [['Replicas', REPLICAS[machine.scope]]] : []),
    ...(storage ? [['Stores', storage === 'files' ? "the host's files" : 'state of its own']] : []),
  ];
  const options = describeOptions(layer).map((option) => {
    const usual = option.default === undefined ? '' : `; default ${JSON.stringify(option.default)}`;
    return `  ${option.name} (${option.type}${option.required ? '; required' : usual})\n      ${option.description}`.trimEnd();
  });
  const reference = options.length > 0 ? `Options:\n${options.join('\n')}` : 'It has no options.';
  return `${layer.name}: ${layer.summary}\n\n${formatTable(facts)}\n\n${reference}`;
}
