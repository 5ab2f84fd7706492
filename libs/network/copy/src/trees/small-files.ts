import { PARCEL, type Entry, type SmallFile } from '@septet/storage';
import type { Place } from '../places.ts';
import type { Batch } from './batch.ts';
import type { Side } from './side.ts';
import { isPassable, type Node } from './survey.ts';

/** One directory of a tree, and its copy. */
export interface Pair {
  readonly from: Side;
  readonly to: Side;
  readonly source: Place;
  readonly target: Place;
  /** Finds a name in the target as it was before. */
  readonly find: (name: string) => Promise<Entry | undefined>;
}

type Small = Entry & { readonly size: number };

function isSmall(entry: Entry | undefined): entry is Small {
  return entry?.kind === 'file' && !entry.isLink && (entry.size ?? Infinity) <= PARCEL.octetsOfEach;
}

/** A parcel only creates plain files, and tells nothing of the versions of its sources. */
export function suitsParcels({ options }: Batch): boolean {
  const { mode, deleteSource, restricted, maximumSize, byProtocol = {} } = options;
  const isConverted = Object.values(byProtocol).some(({ interpret }) => interpret);
  return mode !== 'replace' && !deleteSource && !restricted && maximumSize === undefined && !isConverted;
}

/**
 * Deals with the small files of a directory in parcels: sends those that are new, and finds those that are whole.
 * Resolves to their names. Whatever goes wrong is left for the ordinary copy of each file to explain. `isInDoubt` says
 * that some others may have been created too.
 */
export async function copySmallFiles(
  batch: Batch,
  pair: Pair,
  children: readonly Node[],
): Promise<{ done: Set<string>; isInDoubt: boolean }> {
  const { from, to, source, target } = pair;
  const { tally, options } = batch;
  const outcome = { done: new Set<string>(), isInDoubt: false };
  const unlessRefused = <T>(work: Promise<T>): Promise<T | undefined> =>
    work.catch((error: unknown) => (isPassable(error, options.signal) ? undefined : Promise.reject(error)));
  const read = async (side: Side, directory: Place, names: string[], withData: boolean): Promise<SmallFile[]> => {
    const wanted = new Set(names);
    const files = (await unlessRefused(side.readSmallFiles(directory, names, withData))) ?? [];
    return files.filter(({ name }) => wanted.delete(name));
  };

  for (const { isNew, entries } of await runsOf(children, pair.find)) {
    await batch.whenRunning();
    const names = entries.map(({ name }) => name);
    const files = await read(from, source, names, isNew);
    if (files.length === 0) continue;
    if (!isNew) {
      const digests = new Map((await read(to, target, names, false)).map(({ name, digest }) => [name, digest]));
      const whole = files.filter(({ name, digest }) => digests.get(name) === digest);
      for (const { name } of whole) outcome.done.add(name);
      tally.unchanged += whole.length;
    } else if (await unlessRefused(to.createSmallFiles(target, files))) {
      for (const { name, data } of files) {
        outcome.done.add(name);
        tally.add({ octets: data.length, resent: 0, restarts: 0 });
      }
    } else {
      outcome.isInDoubt = true;
    }
    batch.pass(entries.reduce((sum, { name, size }) => sum + (outcome.done.has(name) ? size : 0), 0));
  }
  return outcome;
}

interface Run {
  readonly isNew: boolean;
  readonly entries: Small[];
  octets: number;
}

/** A host is asked for a range of names, so a run has no small file in between that is not its own. */
async function runsOf(children: readonly Node[], find: Pair['find']): Promise<Run[]> {
  const runs: Run[] = [];
  let run: Run | undefined;
  for (const { entry, failure } of children) {
    if (failure || !isSmall(entry)) continue;
    const present = await find(entry.name).catch(() => null);
    const isNew = present === undefined;
    if (!isNew && !(present && isSmall(present) && present.size === entry.size)) {
      run = undefined;
      continue;
    }
    if (run?.isNew !== isNew || run.entries.length === PARCEL.files || run.octets + entry.size > PARCEL.octets) {
      runs.push((run = { isNew, entries: [], octets: 0 }));
    }
    run.entries.push(entry);
    run.octets += entry.size;
  }
  return runs;
}
