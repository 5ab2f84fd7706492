import type { Machine } from '@septet/core';
import { receiveNsdu } from './association.ts';
import { dispatch } from './dispatch.ts';
import type { TimerName, TransportTypes } from './events.ts';
import { abortListed, listConnections } from './listing.ts';
import { fromNetwork, giveUpOnAnswer, resumeSending } from './network.ts';
import { ACKNOWLEDGE_TIMER, sendAcknowledgements } from './procedures/acknowledgement.ts';
import { disconnectNetwork } from './procedures/assignment.ts';
import { initiate } from './procedures/establishment.ts';
import { resumeReceiving } from './procedures/flow-control.ts';
import { REFERENCES } from './procedures/references.ts';
import { concludeRelease } from './procedures/release.ts';
import { createEntity } from './state.ts';
import { partitionOf } from './steering.ts';
import { LARGEST_DISCONNECT_DATA, REASON } from './wire/tpdu.ts';

const UNCONFIRMED = { originator: 'provider', reason: 0, explanation: 'The release was never confirmed.' } as const;

/** An ECMA-72 transport entity of all five classes. */
export const transportMachine: Machine<TransportTypes> = {
  scope: 'partitioned',
  stateVersion: 1,
  flow: 'manual',
  partitionOf,

  /** A restarted entity knows nothing of the references that it had, so it begins anywhere. */
  create: (out) => createEntity(Math.floor(out.random() * REFERENCES)),

  fromAbove(entity, primitive, out, channel) {
    const connection = entity.byUser.get(channel);
    if (!connection) {
      if (primitive.name === 'T-CONNECT.request') initiate(entity, primitive, channel, out);
    } else if (
      primitive.name === 'T-DISCONNECT.request' &&
      (primitive.userData.length > LARGEST_DISCONNECT_DATA || primitive.reason > 0xff)
    ) {
      out.reject(`A disconnect has a reason of at most 255, and at most ${LARGEST_DISCONNECT_DATA} octets of data.`);
    } else if (!dispatch(connection, primitive, out)) {
      out.reject(`${primitive.name} is out of turn in the state ${connection.state}.`);
    }
  },

  fromBelow(entity, primitive, out, channel) {
    if (primitive.name !== 'N-UNITDATA.indication') fromNetwork(entity, primitive, channel, out);
    else receiveNsdu(entity, { peer: primitive.source }, primitive.userData, out);
  },

  onTimer(entity, timer, out) {
    if (timer === ACKNOWLEDGE_TIMER) return sendAcknowledgements(entity, out);
    const [name, owner = ''] = timer.split(':');
    if (name === 'releasing') return concludeRelease(entity, owner, UNCONFIRMED, out);
    const network = entity.networks.get(owner);
    const connection = entity.connections.get(Number(owner));
    if (network) return disconnectNetwork(entity, network, out);
    if (!connection || dispatch(connection, { name: name as TimerName }, out)) return;
    const unanswered = connection.state === 'closing' ? 'TS2' : 'TS1';
    if (name === unanswered && connection.state !== 'open') giveUpOnAnswer(connection, out);
  },

  onDrained(entity, channel, out) {
    const connection = entity.byUser.get(channel);
    const network = entity.networks.get(channel);
    if (connection) resumeReceiving(connection, out);
    if (network) resumeSending(network, out);
  },

  connections: listConnections,
  abort: abortListed,
  isIncident: (primitive) => primitive.name === 'T-DISCONNECT.indication' && primitive.reason !== REASON.normal,

  describe(entity, channel = '') {
    return (entity.byUser.get(channel) ?? entity.networks.get(channel)?.assigned[0])?.state;
  },
};
