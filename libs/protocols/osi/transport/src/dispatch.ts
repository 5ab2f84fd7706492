import { DISCONNECTION, step } from '@septet/core';
import { class4 } from './classes/class-4.ts';
import { classes0And2 } from './classes/classes-0-and-2.ts';
import { classes1And3 } from './classes/classes-1-and-3.ts';
import type { Event, NetworkEvent, Out } from './events.ts';
import { detach, disconnectNetwork } from './procedures/assignment.ts';
import type { Connection, Entity, NetworkConnection } from './state.ts';

const TABLES = [classes0And2, classes1And3, classes0And2, classes1And3, class4] as const;

/** Gives an event to the state table of the connection's class. Returns false if its state does not list the event. */
export function dispatch(connection: Connection, event: Event, out: Out): boolean {
  return step(TABLES[connection.terms.protocolClass], connection, event, out);
}

export function signalAssigned(network: NetworkConnection, event: NetworkEvent, out: Out): void {
  for (const connection of [...network.assigned]) {
    // RFC 2126's second connection carries only the peer's expedited data, and may end before the first.
    const secondary = out.config.network === 'tcp' && connection.networks[0] !== network;
    if (event.name === 'N-DISCONNECT.indication') detach(connection, network, out);
    if (!secondary) dispatch(connection, event, out);
  }
}

/** Disconnects a network connection that has gone wrong. Each class on it reacts as if the network had done so. */
export function breakNetwork(entity: Entity, network: NetworkConnection, explanation: string, out: Out): void {
  disconnectNetwork(entity, network, out);
  const reason = DISCONNECTION.abnormal;
  signalAssigned(network, { name: 'N-DISCONNECT.indication', originator: 'user', reason, explanation }, out);
}
