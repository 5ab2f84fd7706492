import type { Out } from '../events.ts';
import type { Connection } from '../state.ts';
import { LARGEST_CREDIT } from '../wire/tpdu.ts';

/** Class 1 has no credit. This many DTs keep a duplicate's number apart from a new one's. */
const CLASS_1_WINDOW = 63;

export function isUserCongested({ user }: Connection, out: Out): boolean {
  return user !== undefined && out.congested(user);
}

/** Class 2 cannot take credit back, so it reckons with DTs of the largest size. */
export function fullCredit({ terms, receiver }: Connection, out: Out): number {
  const size = terms.protocolClass === 2 ? terms.tpduSize : receiver.typicalCost;
  return Math.max(1, Math.min(Math.floor(out.config.window / size), LARGEST_CREDIT[terms.format]));
}

/** The credit for a CR or CC, which is granted by being sent. */
export function grantInitialCredit(connection: Connection, out: Out): number {
  const credit = connection.terms.flowControl ? Math.min(fullCredit(connection, out), LARGEST_CREDIT.normal) : 0;
  return (connection.receiver.upperEdge =
    connection.receiver.highestEdge =
    connection.resequencing.lastCredit =
      credit);
}

/** The credit for an AK or RJ. The window stops moving while the user does not read. */
export function grantCredit(connection: Connection, out: Out): number {
  const { receiver, terms } = connection;
  if (!terms.flowControl) return LARGEST_CREDIT.normal;
  const wanted = isUserCongested(connection, out) ? 0 : fullCredit(connection, out);
  receiver.upperEdge = Math.max(receiver.upperEdge, receiver.expected + wanted);
  receiver.highestEdge = Math.max(receiver.highestEdge, receiver.upperEdge);
  return receiver.upperEdge - receiver.expected;
}

/** Credit reduction, in classes 3 and 4. Returns whether there was any credit to take back. */
export function withdrawCredit({ receiver }: Connection): boolean {
  if (receiver.upperEdge <= receiver.expected) return false;
  receiver.upperEdge = receiver.expected;
  return true;
}

/** Takes the peer's credit as counted from the lower edge. */
export function takeCredit({ sender, terms }: Connection, credit: number): void {
  const unlimited = terms.protocolClass === 1 ? CLASS_1_WINDOW : Infinity;
  sender.upperEdge = sender.lowerEdge + (terms.flowControl ? credit : unlimited);
  sender.highestEdge = Math.max(sender.highestEdge, sender.upperEdge);
}
