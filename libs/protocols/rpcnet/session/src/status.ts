import { sendControl, type Out, type Session } from './session.ts';

/** Sends the dynamic window. Without memory, the status waits rather than give a width of 0 (4.2.7). */
export function sendStatus(session: Session, out: Out): void {
  const { receiver, window } = session;
  const { edge } = receiver;
  const width = Math.min(window, session.capacity - receiver.held);
  receiver.statusOwed = width <= 0;
  if (receiver.statusOwed) return;
  receiver.limit = Math.max(receiver.limit, edge + width);
  receiver.statusPoint = edge + Math.ceil(width / 2);
  receiver.errors = receiver.errors.filter(({ sequence }) => sequence >= edge - window);
  sendControl(session, { type: 'STATUS', edge, width, errors: receiver.errors }, out);
}
