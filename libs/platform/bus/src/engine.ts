import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * V8 counts short-lived buffers against the old generation's limit. With a heap as small as ours and the usual margin,
 * a busy layer would start one full collection after another.
 */
const ROOMY_HEAP = '--heap-growing-percent=300';
/** Threads that help a short collection cost more processor time than they save, and other layers need the cores. */
const LONE_SCAVENGER = '--no-parallel-scavenge';
/**
 * A layer's functions are short and run once for a batch, so by default they would take minutes to be optimised. Later
 * engines count calls instead, and have no such flag.
 */
const EAGER_OPTIMISING = Number.parseInt(process.versions.v8) <= 11 ? ['--interrupt-budget=20000'] : [];

export const ENGINE_OPTIONS: readonly string[] = [ROOMY_HEAP, LONE_SCAVENGER, ...EAGER_OPTIMISING];

/** Once a flag has changed, V8 refuses code that was compiled ahead. A short command has ended by this time. */
const LOADING_TIME = 500;
/** Optimising costs more than it saves a process that has fewer messages than this to handle. */
const SHORT_JOB = 2000;

/**
 * A layer that passes large units on makes little other garbage, so V8 would let 32 MiB of dead buffers pile up, which
 * the allocator never gives back. The young generation is therefore collected whenever this much has been read.
 */
const BETWEEN_COLLECTIONS = 3 * 1024 * 1024;

type Collector = (options?: { type: 'minor' }) => void;

let isTuned = false;
let octetsRead = 0;
let collector: Collector | undefined;
let handled = 0;

/**
 * Suits V8 to a process that passes octets on. It affects the whole process, so only a program may call it, and best
 * once its modules are loaded.
 */
export function tuneEngine(): void {
  isTuned = true;
  setTimeout(() => [ROOMY_HEAP, LONE_SCAVENGER].forEach(setFlagsFromString), LOADING_TIME).unref();
}

/** For each message that causes work, which a heartbeat does not. */
export function countMessage(): void {
  if (++handled === SHORT_JOB && isTuned) EAGER_OPTIMISING.forEach(setFlagsFromString);
}

/** By all the buses of this process. */
export function messagesHandled(): number {
  return handled;
}

/** For each piece of memory that the broker's messages are read into. */
export function countBuffer(octets: number): void {
  if (!isTuned || (octetsRead += octets) < BETWEEN_COLLECTIONS) return;
  octetsRead = 0;
  collectGarbage({ type: 'minor' });
}

/** All of it, or only the young generation's. */
export function collectGarbage(...options: [] | [{ type: 'minor' }]): void {
  if (!collector) setFlagsFromString('--expose-gc');
  (collector ??= runInNewContext('gc') as Collector)(...options);
}
