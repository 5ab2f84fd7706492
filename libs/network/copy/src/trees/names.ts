import path from 'node:path';
import { keyOf } from '@septet/storage';
import { plainly, type Place } from '../places.ts';

const pathsOf = ({ host }: Place): path.PlatformPath => (host === undefined ? path : path.posix);

/** The name is not tidied, since a host must see a `..` to refuse it, and here it may follow a link. */
export function within(directory: Place, name: string): Place {
  const { sep } = pathsOf(directory);
  const isReady = name === '' || directory.name === '' || directory.name.endsWith(sep);
  return { ...directory, name: directory.name + (isReady ? '' : sep) + name };
}

export function parentOf(place: Place): Place {
  return { ...place, name: pathsOf(place).dirname(place.name) };
}

/** What a copy is called inside a directory. It is empty for `DIRECTORY/.` and `HOST:`, which stand for their contents. */
export function ownNameOf(source: Place): string {
  const name = pathsOf(source).basename(source.name);
  return name === '.' || name === '..' ? '' : name;
}

/**
 * A tree takes the destination's name if that is free, and otherwise goes inside it. So an unfinished one holds this
 * empty directory, by which the next run knows that the destination is that very tree.
 */
export function markOf(source: Place, destination: Place): Place {
  return within(destination, `.septet-${keyOf(plainly(source))}.tree`);
}
