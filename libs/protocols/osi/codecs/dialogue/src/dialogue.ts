import type { Token } from '@septet/primitives/session';

export type Side = 'here' | 'there';

/** Where each defined token is. */
export type Holders = Partial<Record<Token, Side>>;

/** The minor synchronization points that may be confirmed: `first` up to, but without, `end` (ECMA-75 3.2.4.2). */
export interface Unconfirmed {
  first: number;
  end: number;
}

/** What one end knows of a session's tokens and serial numbers. The provider keeps one, and so does a careful user. */
export interface Dialogue {
  /** The side that opened the connection. */
  readonly contentionWinner: Side;
  holders: Holders;
  /** V(M). */
  nextSerialNumber: number;
  /** The lowest serial number that a restart may name. */
  unitStart: number;
  /** By the side that set the points. */
  unconfirmed: Record<Side, Unconfirmed>;
}

/** A rule of the session service is broken: a local error if by the user, and a protocol error if by the peer. */
export class DialogueError extends Error {
  override readonly name = 'DialogueError';
}

export function opposite(side: Side): Side {
  return side === 'here' ? 'there' : 'here';
}

export function openDialogue(contentionWinner: Side, holders: Holders = {}, serialNumber = 0): Dialogue {
  return { contentionWinner, holders, ...unitFrom(serialNumber) };
}

/** Starts a dialogue unit, which leaves no earlier point to confirm (ECMA-75 1.5.12). */
export function startUnit(dialogue: Dialogue, serialNumber = dialogue.nextSerialNumber): void {
  Object.assign(dialogue, unitFrom(serialNumber));
}

function unitFrom(first: number): Pick<Dialogue, 'nextSerialNumber' | 'unitStart' | 'unconfirmed'> {
  const unconfirmed = { here: { first, end: first }, there: { first, end: first } };
  return { nextSerialNumber: first, unitStart: first, unconfirmed };
}
