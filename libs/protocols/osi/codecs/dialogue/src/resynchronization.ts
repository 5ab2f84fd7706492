import type { ResyncType, TokenPositions } from '@septet/primitives/session';
import { DialogueError, startUnit, type Dialogue, type Side } from './dialogue.ts';
import { requireRange } from './limits.ts';
import { holdersOf } from './tokens.ts';

/** One side's request to resynchronize. */
export interface Proposal {
  readonly requester: Side;
  readonly type: ResyncType;
  readonly serialNumber: number;
  readonly tokens: TokenPositions;
}

/** Resolves the contention between the proposals of the two sides (ECMA-75 3.2.5.2). */
export function prevails(
  { contentionWinner }: Pick<Dialogue, 'contentionWinner'>,
  challenger: Omit<Proposal, 'tokens'>,
  rival: Omit<Proposal, 'tokens'>,
): boolean {
  if (challenger.type !== rival.type) return challenger.type === 'abandon';
  if (challenger.type === 'restart' && challenger.serialNumber !== rival.serialNumber) {
    return challenger.serialNumber < rival.serialNumber;
  }
  return challenger.requester === contentionWinner;
}

/** A counter-proposal may go as high as its `rival`, which can name a point whose mark was purged on its way here. */
export function requireRestartPoint(dialogue: Dialogue, { type, serialNumber }: Proposal, rival?: Proposal): void {
  if (type !== 'restart') return;
  const highest = rival?.serialNumber ?? dialogue.nextSerialNumber;
  requireRange(serialNumber, dialogue.unitStart, highest, 'the serial number of a restart in this dialogue unit');
}

/** ECMA-75 3.2.4.1, type D. */
export function requireAbandon({ type }: Pick<Proposal, 'type'>): void {
  if (type === 'restart') throw new DialogueError('only abandon is allowed until the dialogue unit is confirmed');
}

export function completeResync(
  dialogue: Dialogue,
  requester: Side,
  serialNumber: number,
  agreed: TokenPositions,
): void {
  dialogue.holders = holdersOf(agreed, requester);
  startUnit(dialogue, serialNumber);
}
