import { concat, DecodeError, EncodeError, split } from '@septet/core';
import type { Envelope } from '@septet/primitives/bus';
import { envelopes, pack, type Item } from '../envelope.ts';
import { BATCH_SIZE, HEADROOM, LARGEST_PRIMITIVE, PRIMITIVE_COST } from '../limits.ts';
import type { HopOutputs } from './events.ts';
import type { HopState } from './state.ts';

/** The fields that every envelope of a connection carries. Only one with content has a sequence number and a cost. */
export function headerOf(state: HopState, sender: string, sequence = 0, cost = 0): Partial<Envelope> {
  const { token, peerToken, received: acknowledged, granted: credit } = state;
  return { sender, token, peerToken, acknowledged, credit, sequence, cost };
}

/**
 * Numbers and encodes items, with `lastNotices` after the last, and retains the messages until they are acknowledged.
 * Returns those messages.
 */
export function sequence(
  state: HopState,
  items: readonly Item[],
  lastNotices: Partial<Envelope> | undefined,
  { site, sender, capacity }: Pick<HopOutputs, 'site' | 'sender' | 'capacity'>,
): Uint8Array[] {
  const messages: Uint8Array[] = [];
  const numbered = (cost: number): Partial<Envelope> => {
    state.spent += cost;
    return headerOf(state, sender, ++state.sent, cost);
  };
  let oversize = false;
  const header = (octets: number, count: number, last: boolean): Partial<Envelope> => {
    if (octets > LARGEST_PRIMITIVE) throw new EncodeError(`A primitive is limited to ${LARGEST_PRIMITIVE} octets`);
    const notices = last ? lastNotices : undefined;
    oversize = octets + (notices ? envelopes.encode(notices).length : 0) > capacity;
    if (oversize) return { ...notices };
    const fields = numbered(octets + count * PRIMITIVE_COST);
    return notices ? Object.assign(fields, notices) : fields;
  };
  pack(site.service, items, Math.min(BATCH_SIZE, capacity - HEADROOM), header, (envelope) => {
    if (!oversize) return void messages.push(envelope);
    const pieces = split(envelope, capacity);
    for (const [index, fragment] of pieces.entries()) {
      messages.push(envelopes.encode({ ...numbered(fragment.length), fragment, more: index < pieces.length - 1 }));
    }
  });
  for (const message of messages) state.unacknowledged.push(message);
  return messages;
}

/** A retained message with today's header: in protobuf, the last value of a field wins. */
export function refreshed(message: Uint8Array, state: HopState, sender: string): Uint8Array {
  return concat([message, envelopes.encode(headerOf(state, sender))]);
}

/** Lets go of the messages that have arrived, and says whether there were any. */
export function acknowledge(state: HopState, { acknowledged, credit }: Envelope): boolean {
  const outstanding = state.sent - acknowledged;
  if (outstanding < 0) throw new DecodeError(`message ${acknowledged} was acknowledged, but never sent`);
  const arrived = state.unacknowledged.length - outstanding;
  // In a dialogue each message acknowledges one, and `shift` makes no array of what it removes.
  if (arrived === 1) state.unacknowledged.shift();
  else if (arrived > 1) state.unacknowledged.splice(0, arrived);
  state.credit = Math.max(state.credit, credit);
  return arrived > 0;
}

/** Takes the next message in order. Returns the envelope whose content is now complete, if there is one. */
export function consume(state: HopState, envelope: Envelope): Envelope | undefined {
  state.received++;
  state.consumed += envelope.cost;
  if (envelope.fragment.length === 0) return envelope;
  state.fragments.push(envelope.fragment);
  if (!envelope.more) return envelopes.decode(concat(state.fragments.splice(0)));
  if ((state.fragments.length - 1) * envelope.fragment.length > LARGEST_PRIMITIVE) {
    throw new DecodeError(`a primitive is limited to ${LARGEST_PRIMITIVE} octets`);
  }
  return undefined;
}
