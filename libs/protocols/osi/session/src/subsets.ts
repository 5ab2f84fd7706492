import type { Subset } from '@septet/primitives/session';
import type { Event } from './connection.ts';

const EXPEDITED = ['S-EXPEDITED.request', 'EX'] as const;
const QUARANTINE = ['S-QUARANTINE-DELIVER.request', 'S-QUARANTINE-CANCEL.request', 'CL'] as const;
const TOKENS = ['S-TOKENS-GIVE.request', 'S-PLEASE.request', 'GT', 'PT'] as const;
const MINOR = ['S-SYNC.request', 'S-SYNC.response', 'mark B/C', 'MC'] as const;
const MAJOR = ['S-END-DU.request', 'S-END-DU.response', 'mark D', 'PR(MC)'] as const;
const RESYNC = ['S-RESYNC.request', 'S-RESYNC.response', 'RS', 'RA', 'PR(RS)', 'PR(RA)'] as const;
const TYPED = ['S-TYPED-DATA.request', 'TD'] as const;

/** What each subset has beyond connection, data, release and abort (2.3 and 3.5). */
const EXTRAS: Record<Subset, readonly Event['name'][]> = {
  a: EXPEDITED,
  // 3.5.3 omits NOT FINISHED, but 2.3.3.2 gives subset B negotiated termination.
  b: [...EXPEDITED, ...QUARANTINE, ...TOKENS, 'NF'],
  c: [...TOKENS, ...MINOR, ...MAJOR, ...RESYNC, 'NF', 'S-PUSH.request'],
  d: TOKENS,
  e: [...TOKENS, ...MINOR, ...TYPED, 'NF'],
};

const OPTIONAL = new Set(Object.values(EXTRAS).flat());

export function includes(subset: Subset, event: Event['name']): boolean {
  return !OPTIONAL.has(event) || EXTRAS[subset].includes(event);
}
