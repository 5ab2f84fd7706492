import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { findTopology, loadTopology, NetworkDirectory, withNetwork } from '@septet/client';
import { confirm, Failure } from '@septet/command';
import type { Registry } from '@septet/registry';
import { askToApply } from '@septet/supervisor';
import { changesBetween, formatDifferences, type NetworkPlan } from '@septet/topology';
import { noteWarnings } from '../network/warnings.ts';
import { orderWarnings, pinnedWarnings } from './warnings.ts';

export interface ApplyOptions {
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

function pluginWarnings(before: NetworkPlan, after: NetworkPlan): string[] {
  if (isDeepStrictEqual(before.plugins, after.plugins)) return [];
  return ['The plug-ins change, so the gateway and the console restart, without their callers and traces.'];
}

export async function apply(registry: Registry, argument: string, options: ApplyOptions): Promise<void> {
  const source = await findTopology(registry, argument);
  const directory = NetworkDirectory.from();
  const isShared = directory.running()?.embeddedBroker === false;
  const { plan } = await loadTopology(registry, source, isShared ? directory.instance : undefined);
  noteWarnings(plan);

  await withNetwork(registry, async ({ network: { plan: base, data }, bus, signal }) => {
    if (!data) throw new Failure('"apply" changes a network that "septet up" has started, or one in --namespace.');
    if (plan.name !== base.name) {
      const remedy = `Give the file "name: ${base.name}", or stop that network with "septet down".`;
      throw new Failure(`${source.file} describes "${plan.name}", but "${base.name}" is running.\n${remedy}`);
    }
    const changes = changesBetween(base, plan);
    if (isDeepStrictEqual(base, JSON.parse(JSON.stringify(plan)))) return console.log('There is nothing to change.');
    console.log(formatDifferences(changes) || 'No service changes.');

    const going = changes.flatMap(({ before, after, rolls }) =>
      before && (!after || rolls || after.replicas < before.replicas) ? before : [],
    );
    const warnings = [
      ...(await pinnedWarnings(bus, going, 'processes')),
      ...orderWarnings(base, plan, changes),
      ...pluginWarnings(base, plan),
    ];
    for (const warning of warnings) console.error(warning);
    if (options.dryRun) return console.error('This was a dry run: nothing was changed.');
    const removes = changes.some(({ action }) => action === 'remove');
    if ((removes || warnings.length > 0) && !options.yes) await confirm('Go on?', signal);

    const leave = (): void => console.error('The network goes on with the change. See "septet logs supervisor".');
    signal.addEventListener('abort', leave);
    const pluginDirectory = plan.plugins && resolve(source.directory ?? '');
    const answered = await askToApply(bus, directory, { base, plan, pluginDirectory }).finally(() =>
      signal.removeEventListener('abort', leave),
    );
    if (!answered) {
      throw new Failure('The supervisor does not answer. One of an earlier release cannot apply: restart the network.');
    }
    console.log(
      `${plan.name} now has ${plan.services.length} services on ${plan.hosts.map(({ name }) => name).join(', ')}.`,
    );
  });
}
