import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { collectGarbage, messagesHandled } from '@septet/bus';
import { ConfigurationError } from '../context.ts';
import { MEBIBYTE, type Memory } from './budget.ts';
import { REST, Tidying } from './tidying.ts';

/** A service needs about half of this before it has any connection. */
const LEAST_LIMIT = 64 * MEBIBYTE;
const DEFAULT_SHARE = 3 / 8;
const LARGEST_DEFAULT = 2048 * MEBIBYTE;

export const processMemory: Memory = {
  now: () => performance.now(),
  used() {
    const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
    return heap + buffers;
  },
  collect() {
    // The first pass only queues the release of array buffers.
    collectGarbage();
    collectGarbage();
  },
};

/** For a program: it collects whenever the process comes to rest after work. */
export function keepTidy(): void {
  const tidying = new Tidying({
    used: processMemory.used,
    collect: processMemory.collect,
    collectYoung: () => collectGarbage({ type: 'minor' }),
    messages: messagesHandled,
    resident: process.memoryUsage.rss,
  });
  setInterval(() => tidying.look(), REST.time).unref();
}

/** By default a share of what the container or the machine has. The rest is for code, garbage and the allocator. */
export function memoryLimitFrom(
  environment: NodeJS.ProcessEnv,
  available = Math.min(process.constrainedMemory() || Infinity, totalmem()),
): number {
  const given = environment.SEPTET_MEMORY_MB?.trim();
  if (!given) return Math.max(LEAST_LIMIT, Math.min(DEFAULT_SHARE * available, LARGEST_DEFAULT));
  const limit = Number(given) * MEBIBYTE;
  if (Number.isFinite(limit) && limit >= LEAST_LIMIT) return limit;
  throw new ConfigurationError(
    `SEPTET_MEMORY_MB is "${given}". Give a number of MiB, ${LEAST_LIMIT / MEBIBYTE} or more.`,
  );
}
