import { createHash, randomBytes } from 'node:crypto';
import { closeSync, createReadStream, openSync, writeSync } from 'node:fs';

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
