import { loadTopology, targetOf } from '@septet/client';
import { findNamespace, findSecret, isEmpty, Kubectl, nameOf, referenceTo, wasMadeByUs } from '@septet/client/cluster';
import { confirm, Failure, interruptibly } from '@septet/command';
import type { Registry } from '@septet/registry';
import { formatChanges } from './difference.ts';
import { Inventory, mark } from './inventory.ts';
import { remove } from './remove.ts';

export interface UndeployOptions {
  readonly deleteData?: boolean;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

export async function undeploy(
  registry: Registry,
  argument: string,
  { deleteData, dryRun, yes }: UndeployOptions,
): Promise<void> {
  const { name } = (await loadTopology(registry, argument)).plan;
  const target = targetOf(name);

  await interruptibly(async (signal) => {
    const kubectl = await Kubectl.at(target, process.env, signal);
    const { place } = kubectl;
    const namespace = await findNamespace(kubectl);
    if (!namespace) return console.log(`${name} is not deployed: ${place} does not exist.`);
    const inventory = await Inventory.take(kubectl, name);
    const other = inventory.networks.find((each) => each !== name);
    if (other) throw new Failure(`${name} is not what runs in ${place}: ${other} does.\nNothing was removed.`);

    const objects = inventory.of(name);
    const own = inventory.claimsOf(name);
    const claims = [...own, ...inventory.brokerClaims];
    const secret = deleteData ? await findSecret(kubectl) : undefined;
    const data = deleteData ? [...claims, ...(secret && wasMadeByUs(secret) ? [secret] : [])] : [];
    const doomed = [...objects, ...data];
    if (doomed.length > 0) console.log(formatChanges(doomed.map((object) => ({ action: 'remove', object }))));
    if (dryRun) return console.error('This was a dry run: nothing was changed.');
    if (data.length > 0 && !yes) await confirm(`Delete ${name} and all its hosts' files from ${place}?`, signal);

    await mark(kubectl, [...objects, ...own], name);
    await remove(kubectl, objects);
    if (data.length > 0)
      await kubectl.change(['delete', ...data.map(referenceTo), '--ignore-not-found', '--timeout=120s']);
    const isSpent = deleteData && wasMadeByUs(namespace) && (await isEmpty(kubectl));
    if (isSpent) await kubectl.change(['delete', referenceTo(namespace), '--ignore-not-found', '--wait=false']);

    console.log(doomed.length > 0 ? `${name} is removed from ${place}.` : `${name} is not deployed in ${place}.`);
    if (deleteData) console.log(isSpent ? 'The namespace goes too.' : 'The namespace stays.');
    else if (claims.length > 0) {
      console.log(`These volumes stay, for the next deploy or for --delete-data: ${claims.map(nameOf).join(', ')}.`);
    }
  });
}
