import { dequeue } from '@septet/core';
import type { Outcome, Receive, Sense } from '@septet/primitives/rnam';
import { emptyReceived } from '@septet/rpcnet/codecs/piu';
import type { Out, Session } from './session.ts';
import { sendStatus } from './status.ts';

function endReceive(session: Session, outcome: Outcome, out: Out, sense?: Sense): void {
  out.send(session.channel, { ...emptyReceived(outcome), ...(sense && { sense }) });
}

/** Completes the pending RECEIVE, if there is anything to complete it with. */
export function deliver(session: Session, out: Out): void {
  const { receiver, receiving } = session;
  if (!receiving) return;
  if (session.directionRefused) {
    Object.assign(session, { receiving: undefined, directionRefused: false, role: 'send' });
    return endReceive(session, 'negativeResponse', out, 'directionRefused');
  }
  const delivery = dequeue(receiver.deliveries);
  if (!delivery) return;
  let { received } = delivery;
  session.receiving = undefined;
  receiver.held -= delivery.size;
  if (received.outcome === 'normal') session.role = received.changeDirection ? 'exchangingReceive' : 'receive';
  if (received.length > receiving.areaLength) {
    received = { ...received, outcome: 'areaTooSmall', userData: received.userData.subarray(0, receiving.areaLength) };
  }
  out.send(session.channel, { name: 'RECEIVE.confirm', ...received }, delivery.provenance);
}

export function receive(session: Session, { areaLength = Infinity }: Receive, out: Out): void {
  if (session.receiving) return endReceive(session, 'requestPending', out);
  if (session.role !== 'receive' && session.role !== 'exchangingSend') return endReceive(session, 'notReceiver', out);
  if (areaLength === 0) return endReceive(session, 'invalidLength', out);
  session.receiving = { areaLength };
  deliver(session, out);
  if (session.receiver.statusOwed) sendStatus(session, out);
}

/** The sender learns that its turn was not taken from its next RECEIVE (4.2.3.3). */
export function refuseDirection(session: Session, out: Out): void {
  session.directionRefused = true;
  deliver(session, out);
}

/** Only a RECEIVE whose data has not begun to arrive can be cancelled (5.3.3). */
export function cancel(session: Session, out: Out): void {
  const { receiving, receiver, sender, aside } = session;
  let outcome: Outcome = (receiving ?? sender.current ?? aside.pending) ? 'cancelTooLate' : 'inactiveCancelled';
  if (receiving && !receiver.partial) {
    session.receiving = undefined;
    endReceive(session, 'cancelled', out);
    outcome = 'normal';
  }
  out.send(session.channel, { name: 'CANCEL.confirm', outcome });
}
