import { nearest, unwrap, type Piu } from '@septet/rpcnet/codecs/piu';
import { deliver } from './delivery.ts';
import { reassemble, reassembleLoss } from './reassembly.ts';
import type { Out, Session } from './session.ts';
import { sendStatus } from './status.ts';
import type { Solicitation } from './wire/message.ts';

/** Moves the left edge over all that has arrived, and over what is missing before `lostBefore`. */
function advance(session: Session, lostBefore: number, out: Out): void {
  const { receiver } = session;
  for (; ; receiver.edge++) {
    const arrival = receiver.early.get(receiver.edge);
    if (arrival) {
      receiver.early.delete(receiver.edge);
      reassemble(session, arrival);
    } else if (receiver.edge < lostBefore) {
      out.count('lost_pius');
      reassembleLoss(session);
    } else break;
  }
  deliver(session, out);
  if (receiver.statusOwed || receiver.edge >= receiver.statusPoint) sendStatus(session, out);
}

/** Receiver rules b to h of 4.2.5.2. */
export function takeSegment(session: Session, { sequence, flags, unit, text }: Piu, out: Out): void {
  const { receiver } = session;
  const number = unwrap(sequence, receiver.edge);
  if (number >= receiver.limit || receiver.early.has(number)) return out.drop('duplicate PIU');
  receiver.early.set(number, { flags, unit, text, cause: out.cause });
  advance(session, number - session.disorder, out);
}

/** Receiver rules a, i and l of 4.2.5.2. */
export function takeSolicitation(session: Session, { type, lastSent, lastBefore }: Solicitation, out: Out): void {
  const { receiver } = session;
  const last = nearest(type === 'REQUEST' ? lastSent : lastBefore, receiver.edge);
  if (type === 'REQUEST') receiver.statusOwed = true;
  advance(session, Math.min(last + 1, receiver.limit), out);
}
