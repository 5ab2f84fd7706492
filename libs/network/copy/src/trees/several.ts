// Where each of several sources goes, as scp names it.
import type { Entry } from '@septet/storage';
import type { RunningCopy } from '../copy.ts';
import { endsAsDirectory } from '../destinations.ts';
import { CopyError } from '../errors.ts';
import { beginOperation } from '../operation.ts';
import { labelOf, plainly, type Network, type Place } from '../places.ts';
import { Batch, type BatchOptions } from './batch.ts';
import { markOf, ownNameOf, parentOf, within } from './names.ts';
import type { Side } from './side.ts';
import { survey } from './survey.ts';
import { Incomplete, type TreeReport } from './tally.ts';
import { Tree } from './tree.ts';

/** Copies several files, or trees, as one trace. Throws `Incomplete` if it has left some out, or another `CopyError`. */
export function startCopies(network: Network, options: BatchOptions): RunningCopy<TreeReport> {
  const sources = options.sources.map(labelOf);
  const named =
    sources.length > 3 ? `${sources.slice(0, 2).join(', ')} and ${sources.length - 2} more` : sources.join(', ');
  const subject = `${named} to ${labelOf(options.destination)}`;
  const operation = beginOperation(network, { name: 'copy', subject }, options);
  const { traceId } = operation;
  const batch = new Batch(operation, options);
  const done = operation.run(async () => {
    const target = await (options.recursive && !options.output ? copyTrees : copyFiles)(batch).finally(() =>
      batch.close(),
    );
    const report = { sources, destination: labelOf(target), ...batch.tally.totals, traceId };
    if (report.failures.length > 0) throw new Incomplete(report);
    return report;
  });
  return { done, traceId, suspend: () => batch.suspend(), restart: () => batch.restart() };
}

/** It needs no listing, so it works with any protocol and host, if the destination is written as a directory. */
async function copyFiles(batch: Batch): Promise<Place> {
  const { sources, destination, output, mode } = batch.options;
  const isKnown = output || (destination.host !== undefined && endsAsDirectory(destination.name));
  const found = isKnown ? undefined : await destinationSide(batch).find(destination);
  if (!isKnown && found?.kind !== 'directory') throw noDirectory(destination, found);
  const claim = output || mode?.endsWith('append') ? undefined : nameClaims();
  const directory = within(destination, '.');
  for (const source of sources) {
    await batch.attempt(async () => {
      if (claim?.(source) !== 'repeated') await batch.copyFile(source, directory, ownNameOf(source));
    });
  }
  return destination;
}

async function copyTrees(batch: Batch): Promise<Place> {
  const { sources, destination, mode } = batch.options;
  if (mode?.endsWith('append')) throw new CopyError('A tree cannot be appended.\nChoose another --mode.');
  const to = destinationSide(batch);
  const found = await to.find(destination);
  if (!found && destination.host === undefined && (await to.find(parentOf(destination)))?.kind !== 'directory') {
    throw new CopyError(`${labelOf(parentOf(destination))}: there is no such directory.\nMake it first.`);
  }
  const plant = async (source: Place): Promise<Tree> =>
    new Tree(batch, source, await survey(batch.sidesFor(source).from, source, batch.options));
  const [only] = sources;
  if (only && sources.length === 1) return copyOne(batch, await plant(only), found?.kind);

  if (found ? found.kind !== 'directory' : !endsAsDirectory(destination.name)) throw noDirectory(destination, found);
  const [claim, trees] = [nameClaims(), [] as Tree[]];
  for (const source of sources) {
    await batch.attempt(async () => claim(source) === 'repeated' || trees.push(await plant(source)));
  }
  batch.tally.total = trees.reduce((sum, { survey }) => sum + survey.octets, 0);
  let isThere = found !== undefined;
  for (const tree of trees) {
    await batch.attempt(async () => {
      const target = within(destination, ownNameOf(tree.source));
      await tree.refuseItself(target);
      if (!isThere) await to.makeDirectory(destination);
      isThere = true;
      await tree.copyTo(target);
    });
  }
  return destination;
}

/** Resolves to the name that the copy has. `kind` is the destination's, if it exists. */
async function copyOne(batch: Batch, tree: Tree, kind: string | undefined): Promise<Place> {
  const { destination } = batch.options;
  const { source, survey } = tree;
  const { top } = survey;
  const to = destinationSide(batch);
  const name = ownNameOf(source);
  if (top.failure) throw top.failure;
  batch.tally.total = survey.octets;

  const mark = top.children && name !== '' ? markOf(source, destination) : undefined;
  const isMarked = mark && (kind === undefined || (kind === 'directory' && (await to.find(mark)) !== undefined));
  const goesInside = !isMarked && (kind === 'directory' || (!top.children && endsAsDirectory(destination.name)));
  const target = goesInside ? within(destination, name) : destination;
  await tree.refuseItself(target);
  if (isMarked) await to.makeDirectory(mark);
  await tree.copyTo(target);
  if (isMarked && batch.tally.failures.length === 0) await to.removeDirectory(mark);
  return target;
}

function destinationSide(batch: Batch): Side {
  const { sources, destination } = batch.options;
  return batch.sidesFor(sources[0] ?? destination).to;
}

/** Throws for a source whose copy would take the place of an earlier one's. */
function nameClaims(): (source: Place) => 'new' | 'repeated' {
  const claimed = new Map<string, Place>();
  return (source) => {
    const name = ownNameOf(source);
    const earlier = claimed.get(name);
    if (name !== '' && !earlier) claimed.set(name, source);
    if (!earlier) return 'new';
    if (plainly(earlier) === plainly(source)) return 'repeated';
    throw new CopyError(`${labelOf(source)} has the same name as ${labelOf(earlier)}.\nCopy it to another name.`);
  };
}

function noDirectory(destination: Place, found: Entry | undefined): CopyError {
  const making = destination.host === undefined ? 'Make it first.' : 'End the name with "/" to have it made.';
  const remedy = found ? 'Name another destination.' : making;
  return new CopyError(`${labelOf(destination)} is not a directory, which several sources need.\n${remedy}`);
}
