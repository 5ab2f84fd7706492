import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Does some work in a new directory, which is removed afterwards. */
export async function inScratchDirectory<T>(work: (directory: string) => Promise<T>): Promise<T> {
  const directory = mkdtempSync(join(tmpdir(), 'septet-bench-'));
  return work(directory).finally(() => rmSync(directory, { recursive: true, force: true, maxRetries: 3 }));
}
