import { createHash, randomBytes } from 'node:crypto';
import { closeSync, createReadStream, existsSync, openSync, readdirSync, writeSync } from 'node:fs';
import { join } from 'node:path';

export const MB = 1_000_000;

export function writeRandom(path, size) {
  const file = openSync(path, 'w');
  for (let left = size; left > 0; left -= MB) writeSync(file, randomBytes(Math.min(left, MB)));
  closeSync(file);
  return path;
}

export async function digestOf(path) {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

/** The locks, restart contexts and unfinished files of a file store. */
export function leftovers(store, parts = ['locks', 'contexts', 'partial']) {
  const paths = parts.map((part) => join(store, '.septet-store', part));
  return paths.flatMap((path) => (existsSync(path) ? readdirSync(path) : []));
}
