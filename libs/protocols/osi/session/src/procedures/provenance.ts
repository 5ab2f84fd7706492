import type { Cause, Provenance } from '@septet/core';

const MOST_CAUSES = 32;

export function noteCause(causes: Cause[], cause: Cause): void {
  if (cause && causes.length < MOST_CAUSES && causes.at(-1) !== cause) causes.push(cause);
}

/** A unit that was made of several continues the trace of `main`, or else of the first, and links to the others. */
export function joined(causes: readonly Cause[], main: Cause = null): Provenance {
  const cause = main ?? causes[0] ?? null;
  return { cause, links: causes.filter((other) => other !== cause) };
}
