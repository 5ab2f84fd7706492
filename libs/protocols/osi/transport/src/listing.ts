import type { ConnectionFacts } from '@septet/core';
import type { Out } from './events.ts';
import { abandon, abort } from './procedures/release.ts';
import type { Connection, Entity } from './state.ts';
import { REASON } from './wire/tpdu.ts';

/** A connection outlives its user while it delivers the last data, or waits for its DC. */
const keyOf = ({ user, reference }: Connection): string => user ?? `ref${reference}`;

/** For `septet connections`. The references are those that a capture shows. */
export function listConnections({ connections }: Entity): ConnectionFacts[] {
  return Array.from(connections.values(), (connection) => {
    const { peer, state, terms, reference, peerReference } = connection;
    const details = { class: terms.protocolClass, tpduSize: terms.tpduSize, reference, peerReference };
    return { key: keyOf(connection), peer, state, details };
  });
}

export function abortListed({ connections }: Entity, key: string, out: Out): void {
  const connection = [...connections.values()].find((each) => keyOf(each) === key);
  const explanation = 'An operator closed the connection.';
  if (connection?.state === 'closing') abandon(connection, explanation, out);
  else if (connection) abort(connection, REASON.unspecified, explanation, out);
}
