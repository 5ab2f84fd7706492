const MEBIBYTE = 1024 * 1024;
const MOST_OUTSTANDING = 4;
/** A record costs the layers about this much beyond its own octets. */
export const RECORD_COST = 64;

/**
 * When a Sender takes checkpoints, and how far it runs ahead of their answers. From 100 MiB up, that is 4% of the file
 * at most, which bounds what a crash can make it send again.
 */
export interface Pacing {
  interval: number;
  sinceCheckpoint: number;
  outstanding: number;
}

export function pacingFor(octets: number): Pacing {
  const usual = Math.min(Math.max(octets / 100, MEBIBYTE), 8 * MEBIBYTE);
  // A connection has 65,536 serial numbers.
  return { interval: Math.max(usual, octets / 50_000), sinceCheckpoint: 0, outstanding: 0 };
}

/** For each checkpoint of a file whose size is not known, so that the serial numbers last however large it is. */
export function slacken(pacing: Pacing): void {
  pacing.interval *= 1.001;
}

/** Counts data that has been sent, and says whether a checkpoint must follow it. */
export function checkpointDue(pacing: Pacing, octets: number): boolean {
  pacing.sinceCheckpoint += octets + 1;
  if (pacing.sinceCheckpoint < pacing.interval) return false;
  pacing.sinceCheckpoint = 0;
  pacing.outstanding++;
  return true;
}

export function isAhead({ outstanding }: Pacing): boolean {
  return outstanding >= MOST_OUTSTANDING;
}
