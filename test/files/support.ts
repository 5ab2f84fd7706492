import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The locks, restart contexts and unfinished files of a file store. */
export function leftovers(store, parts = ['locks', 'contexts', 'partial']) {
  const paths = parts.map((part) => join(store, '.septet-store', part));
  return paths.flatMap((path) => (existsSync(path) ? readdirSync(path) : []));
}
