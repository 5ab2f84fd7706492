import { setFlagsFromString } from 'node:v8';

/**
 * Suits V8 to a process that passes octets on. It affects the whole process, so only a program may call it, and best
 * once its modules are loaded.
 */
export function tuneEngine(): void {
  // V8 counts short-lived buffers against the old generation's limit. With a heap as small as ours and the usual margin,
  // a busy layer would start one full collection after another.
  setFlagsFromString('--heap-growing-percent=300');
  // A layer's functions are short and run once for a batch, so by default they would take minutes to be optimised.
  // Later engines count calls instead, and have no such flag.
  if (Number.parseInt(process.versions.v8) <= 11) setFlagsFromString('--interrupt-budget=20000');
}
