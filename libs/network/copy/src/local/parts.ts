import { randomUUID } from 'node:crypto';
import { opendir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { clearLatch, keyOf } from '@septet/storage';

const PREFIX = `.septet-${keyOf(hostname()).slice(0, 8)}-`;
const OWN_PART = new RegExp(`^\\${PREFIX}(\\d+)-[\\da-f-]{36}\\.part$`);
const LATCH = /^\.septet-[\da-f]{32}\.latch$/;

/** A fresh hidden name beside `path`, for its unfinished content. It tells which machine and process is writing that. */
export function partBeside(path: string): string {
  return join(dirname(path), `${PREFIX}${process.pid}-${randomUUID()}.part`);
}

/** Removes the unfinished files and the latches that killed copies on this machine have left in a directory. */
export async function discardAbandoned(directory: string, signal: AbortSignal): Promise<void> {
  for await (const { name } of await opendir(directory, { bufferSize: 1024 })) {
    const [, pid] = OWN_PART.exec(name) ?? [];
    if (pid && !isRunning(Number(pid))) await rm(join(directory, name), { force: true });
    if (LATCH.test(name)) await clearLatch(join(directory, name), signal);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
