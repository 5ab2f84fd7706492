export { onwardFrom, type Arrow } from './arrows.ts';
export { ATTRIBUTE, type PduRecord } from '@septet/core';
export { fold, headOf, isFault, ladderOf, marksOf, type Flight, type Ladder, type Mark } from './ladder.ts';
export type { Lane } from './lanes.ts';
export { nestingOf, shownOctets, type NestedPdu, type ShownOctet } from './nesting.ts';
export { parseJson } from './pdu.ts';
export { flagOf, isUser, textOf, type AttributeValue, type Span } from './span.ts';
export * from './summary.ts';
export { formatLadder, type TextOptions, type Tone } from './text.ts';
