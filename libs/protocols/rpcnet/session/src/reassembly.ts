import { concat, EMPTY, enqueue } from '@septet/core';
import type { Sense } from '@septet/primitives/rnam';
import { FLAG } from '@septet/rpcnet/codecs/piu';
import type { Arrival, Receiver, Session } from './session.ts';
import { decodeRequestHeader } from './wire/decode.ts';
import { beginsChain, endsChain, RH_LENGTH } from './wire/message.ts';

/** Puts the PIU at the left edge into the next status, which is then due. */
function respondNegatively(receiver: Receiver, sense: Sense): void {
  if (receiver.errors.at(-1)?.sequence !== receiver.edge) receiver.errors.push({ sequence: receiver.edge, sense });
  receiver.statusOwed = true;
}

/** Discards the BIU under reassembly. One RECEIVE will end in exception, and the rest of its chain is purged (4.2.6). */
function declareException(receiver: Receiver, sense: Sense, sequence = receiver.partial?.segments[0]?.unit ?? 0): void {
  const received = { outcome: 'dataLost', userData: EMPTY, length: 0, chain: 'only', changeDirection: false } as const;
  enqueue(receiver.deliveries, { received: { ...received, sequence, sense }, provenance: {}, size: 1 });
  receiver.held += 1 - (receiver.partial?.segments.length ?? 0);
  receiver.partial = undefined;
  receiver.chain = 'purging';
}

/** The PIU at the left edge is lost. */
export function reassembleLoss({ receiver }: Session): void {
  respondNegatively(receiver, receiver.partial?.header.changeDirection ? 'directionRefused' : 'lost');
  if (!receiver.discarding) declareException(receiver, 'lost');
  receiver.discarding = true;
}

/** Takes the PIU at the left edge. */
export function reassemble(session: Session, arrival: Arrival): void {
  const { receiver } = session;
  const { flags, unit, text } = arrival;
  if (flags & FLAG.first) {
    if (receiver.partial) declareException(receiver, 'lost');
    receiver.partial = { header: decodeRequestHeader(text), segments: [], length: -RH_LENGTH };
    receiver.discarding = false;
  }
  const { partial } = receiver;
  const fits = partial && partial.length + text.length <= session.maxLength;
  if (fits && (partial.segments[0]?.unit ?? unit) === unit) {
    partial.segments.push(arrival);
    partial.length += text.length;
    receiver.held++;
  } else {
    reassembleLoss(session);
  }
  if (!(flags & FLAG.last)) return;
  if (flags & FLAG.definite) receiver.statusOwed = true;
  if (receiver.partial) controlChain(receiver, receiver.partial, arrival);
  receiver.discarding = false;
}

/** Chain control at the receiver (4.2.3.2.2), and its check of the Change Direction indicator. */
function controlChain(receiver: Receiver, { header, segments }: NonNullable<Receiver['partial']>, last: Arrival): void {
  const { chain, changeDirection } = header;
  const continues = beginsChain(chain) || receiver.chain === 'inChain';
  const mayTurn = endsChain(chain) || (last.flags & FLAG.definite) !== 0;
  if (continues && (mayTurn || !changeDirection)) {
    const userData = concat(segments.map(({ text }) => text)).subarray(RH_LENGTH);
    const received = { outcome: 'normal', userData, length: userData.length, sequence: last.unit, ...header } as const;
    const links = segments.slice(0, -1).flatMap(({ cause }) => cause ?? []);
    enqueue(receiver.deliveries, { received, provenance: { cause: last.cause, links }, size: segments.length });
    receiver.chain = 'inChain';
  } else {
    const sense = changeDirection ? 'directionRefused' : 'chaining';
    const purged = !continues && receiver.chain === 'purging';
    if (!purged || mayTurn) respondNegatively(receiver, sense);
    if (purged) receiver.held -= segments.length;
    else declareException(receiver, sense);
  }
  receiver.partial = undefined;
  if (endsChain(chain)) receiver.chain = 'between';
}
