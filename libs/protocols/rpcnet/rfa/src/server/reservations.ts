import type { Reservation } from '@septet/primitives/rfa';
import type { PermanentReservation } from './effects.ts';

/** One reservation of a file (5.2). */
export interface Claim extends PermanentReservation {
  /** `implicit` ones are made by OPEN, SEND and RECEIVE. */
  readonly kind: 'permanent' | 'temporary' | 'implicit';
  /** The user or the transfer with which it ends. */
  readonly holder?: object;
}

/** For each mode: whether its holder writes, and the most that others may do. */
const MODES: Record<Reservation, { writes: boolean; others: 'nothing' | 'read' | 'write' }> = {
  writeExclusive: { writes: true, others: 'nothing' },
  readExclusive: { writes: false, others: 'nothing' },
  writeSharedWrite: { writes: true, others: 'write' },
  writeSharedRead: { writes: true, others: 'read' },
  readSharedWrite: { writes: false, others: 'write' },
  readSharedRead: { writes: false, others: 'read' },
};

export const writes = (mode: Reservation): boolean => MODES[mode].writes;

function allows(held: Reservation, other: Reservation): boolean {
  return MODES[held].others === 'write' || (MODES[held].others === 'read' && !writes(other));
}

export function compatible(one: Reservation, other: Reservation): boolean {
  return allows(one, other) && allows(other, one);
}

export function claimsOn(claims: ReadonlySet<Claim>, file: string): Claim[] {
  return [...claims].filter((claim) => claim.file === file);
}

/** The reservation that its owner has asked for. */
export function explicitClaim(claims: ReadonlySet<Claim>, file: string, owner: string): Claim | undefined {
  return claimsOn(claims, file).find((claim) => claim.owner === owner && claim.kind !== 'implicit');
}

/** The reservations of others that stand in the way. */
export function rivalsOf(claims: ReadonlySet<Claim>, { file, owner, mode }: PermanentReservation): Claim[] {
  return claimsOn(claims, file).filter((claim) => claim.owner !== owner && !compatible(claim.mode, mode));
}

export function reservedByOthers(claims: ReadonlySet<Claim>, owner: string): string[] {
  return [...claims].filter((claim) => claim.owner !== owner).map(({ file }) => file);
}

/** The mode in which an operation holds a file: the user's own reservation, if that suffices; else RW or WR. */
export function implicitMode(claims: ReadonlySet<Claim>, file: string, owner: string, writing: boolean): Reservation {
  if (!writing) return 'readSharedWrite';
  return explicitClaim(claims, file, owner)?.mode === 'writeSharedWrite' ? 'writeSharedWrite' : 'writeSharedRead';
}

export function dropClaims(claims: Set<Claim>, ended: (claim: Claim) => boolean): Claim[] {
  return [...claims].filter((claim) => ended(claim) && claims.delete(claim));
}

export function permanentOf(claims: ReadonlySet<Claim>): PermanentReservation[] {
  return [...claims].filter(({ kind }) => kind === 'permanent').map(({ file, owner, mode }) => ({ file, owner, mode }));
}
