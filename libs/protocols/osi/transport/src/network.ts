import { dequeue, emptyQueue, type Channel, type Upward } from '@septet/core';
import type { NetworkPrimitive } from '@septet/primitives/network';
import { receiveNsdu } from './association.ts';
import { takeHalfClose } from './classes/classes-0-and-2.ts';
import { breakNetwork, signalAssigned } from './dispatch.ts';
import type { Out } from './events.ts';
import { addNetwork, forgetNetwork, halfCloseOption } from './procedures/assignment.ts';
import { open } from './procedures/establishment.ts';
import { acknowledged } from './procedures/flow-control.ts';
import { abandon, concludeRelease } from './procedures/release.ts';
import { doubtRefusals } from './procedures/repetition.ts';
import { send } from './procedures/sending.ts';
import type { Connection, Entity, NetworkConnection } from './state.ts';

/** The entity as a user of the connection-mode network service. */
export function fromNetwork(entity: Entity, primitive: Upward<NetworkPrimitive>, channel: Channel, out: Out): void {
  if (primitive.name === 'N-CONNECT.indication') {
    const { calledAddress, callingAddress, receiptConfirmation, expedited } = primitive;
    // Over TCP the called address is a socket's, which says nothing of where the call should go.
    const called = out.config.relaying?.neighbours && out.config.network !== 'tcp' && { called: calledAddress };
    Object.assign(addNetwork(entity, channel, callingAddress, false), { receiptConfirmation, expedited }, called);
    out.send(channel, { name: 'N-CONNECT.response', receiptConfirmation, expedited, ...halfCloseOption(out) });
    return out.startTimer(`unused:${channel}`, out.config.silenceTime);
  }
  const network = entity.networks.get(channel);
  if (!network && primitive.name === 'N-DISCONNECT.indication' && !primitive.half) {
    concludeRelease(entity, channel, primitive, out);
  }
  if (!network) return;
  switch (primitive.name) {
    case 'N-DATA.indication':
      if (primitive.confirmationRequest) out.send(channel, { name: 'N-DATA-ACKNOWLEDGE.request' });
      return receiveNsdu(entity, { peer: network.peer, network }, primitive.userData, out);
    case 'N-EXPEDITED-DATA.indication':
      return receiveNsdu(entity, { peer: network.peer, network }, primitive.userData, out);
    case 'N-DATA-ACKNOWLEDGE.indication':
      return receiptConfirmed(network, out);
    case 'N-CONNECT.confirm':
      network.open = true;
      network.receiptConfirmation = primitive.receiptConfirmation;
      network.expedited = primitive.expedited;
      return signalAssigned(network, primitive, out);
    case 'N-RESET.indication':
      network.unconfirmed = emptyQueue();
      doubtRefusals(entity, network);
      out.send(channel, { name: 'N-RESET.response' });
      return signalAssigned(network, primitive, out);
    case 'N-DISCONNECT.indication':
      if (primitive.half && network.assigned[0] && takeHalfClose(network.assigned[0], out)) return;
      if (primitive.originator !== 'user') doubtRefusals(entity, network);
      forgetNetwork(entity, network, out);
      return signalAssigned(network, primitive, out);
    case 'N-RESET.confirm':
      return;
  }
}

/** The confirmation of receipt variant of retention (6.13.4). */
function receiptConfirmed(network: NetworkConnection, out: Out): void {
  const confirmed = dequeue(network.unconfirmed);
  const connection = network.assigned.find(({ reference }) => reference === confirmed?.reference);
  if (connection?.state === 'awaitingAcknowledgement') open(connection, out);
  else if (confirmed && connection?.state === 'open') acknowledged(connection, confirmed.edge, 0, out);
}

/** The network takes data again. Connections go by priority, and in turn among equals. */
export function resumeSending(network: NetworkConnection, out: Out): void {
  const first = network.assigned.shift();
  if (first) network.assigned.push(first);
  for (const connection of network.assigned.toSorted((one, other) => one.priority - other.priority)) {
    send(connection, out);
  }
}

/** TS1 or TS2 has expired for a CR, CC or DR: the network connection is disconnected (Notes 20 and 37). */
export function giveUpOnAnswer(connection: Connection, out: Out): void {
  const { networks, entity, state } = connection;
  const awaited = state === 'awaitingNetwork' ? 'The network' : 'The peer';
  abandon(connection, `${awaited} did not answer in time.`, out);
  for (const network of networks) breakNetwork(entity, network, 'The peer stopped answering.', out);
}
