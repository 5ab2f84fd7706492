import { DialogueError, type Dialogue, type Side } from './dialogue.ts';
import { LARGEST_NUMBER } from './limits.ts';
import { requireDefined, requireTokens, RIGHTS } from './tokens.ts';

/** A point takes V(M), which then goes up by one and never wraps (ECMA-75 1.5.5). Returns the point's number. */
export function setPoint(dialogue: Dialogue, side: Side, kind: 'minor' | 'major'): number {
  requireDefined(dialogue.holders, [kind === 'minor' ? 'synchronize' : 'endDu']);
  requireTokens(dialogue, side, RIGHTS[kind]);
  if (dialogue.nextSerialNumber === LARGEST_NUMBER) {
    throw new DialogueError(`the serial numbers have run out at ${LARGEST_NUMBER}`);
  }
  const serialNumber = dialogue.nextSerialNumber++;
  if (kind === 'minor') {
    const unconfirmed = dialogue.unconfirmed[side];
    if (unconfirmed.first === unconfirmed.end) unconfirmed.first = serialNumber;
    unconfirmed.end = serialNumber + 1;
  }
  return serialNumber;
}

/** Confirms a minor point that `side` set, and all before it (ECMA-75 3.2.4.2). */
export function confirmPoint(dialogue: Dialogue, side: Side, serialNumber: number): void {
  const unconfirmed = dialogue.unconfirmed[side];
  if (serialNumber < unconfirmed.first || serialNumber >= unconfirmed.end) {
    throw new DialogueError(`no synchronization point with serial number ${serialNumber} awaits confirmation`);
  }
  unconfirmed.first = serialNumber + 1;
}
