import {
  DISCONNECTION,
  EMPTY,
  isNormalDisconnection,
  step,
  type Machine,
  type StateRow,
  type StateTable,
} from '@septet/core';
import type { NDisconnect } from '@septet/primitives/network';
import { InvalidBlockError, STANDARD_BLOCK_SIZE, type Block } from '../wire/block.ts';
import { decodeBlock } from '../wire/decode.ts';
import { tellUser, TIMER, type Connection, type Out, type TransportTypes } from './connection.ts';
import { exception, rejectBlock, release, releaseNetwork } from './errors.ts';
import { accept, receiveAccept, receiveClear, receiveRequest, requestNetwork, sendRequest } from './establishment.ts';
import { userRefused } from './establishment.ts';
import { faultIn, receiveData, sendTsdu } from './transfer.ts';

/** The reason that the transport service gives for a release by the remote user. */
const NORMAL_RELEASE = 128;

type Event =
  | TransportTypes['fromAbove']
  | TransportTypes['fromBelow']
  | Block
  | { readonly name: 'invalid'; readonly octets: Uint8Array; readonly error: InvalidBlockError }
  | { readonly name: 'timeout' };

function networkReleased(connection: Connection, disconnect: NDisconnect, out: Out): void {
  const { explanation } = disconnect;
  const normal = isNormalDisconnection(disconnect) && connection.state === 'dataPhase' && connection.length === 0;
  const why = normal ? 'The remote user released the connection.' : (explanation ?? 'The network connection was lost.');
  tellUser(
    connection,
    { name: 'T-DISCONNECT.indication', reason: normal ? NORMAL_RELEASE : 0, userData: EMPTY, explanation: why },
    out,
  );
  out.finish();
}

const always: StateRow<Connection, Event, Out> = {
  'N-DISCONNECT.indication': networkReleased,
  'N-RESET.indication': (connection, _reset, out) => release(connection, 'The network connection was reset.', out),
  'T-DISCONNECT.request': (_connection, _request, out) =>
    releaseNetwork(out, out.neighbourLost ? DISCONNECTION.abnormal : 0),
};

const releaseForInvalid: StateRow<Connection, Event, Out>['invalid'] = (connection, { error }, out) =>
  release(connection, `The peer sent an invalid block. ${error.message}.`, out);

/** Tables B.1 to B.3. A block that a state does not list is `invalid` there. */
const table: StateTable<Connection, Event, Out> = {
  idle: {
    'T-CONNECT.request': requestNetwork,
    'N-CONNECT.indication'(connection, { calledAddress, callingAddress }, out) {
      Object.assign(connection, { calledAddress, callingAddress });
      out.down({ name: 'N-CONNECT.response', receiptConfirmation: false, expedited: false });
      out.startTimer(TIMER, out.config.t02);
      return 'awaitingRequest';
    },
  },
  awaitingNetwork: {
    ...always,
    'N-CONNECT.confirm': (connection, _confirm, out) => sendRequest(connection, out),
  },
  awaitingAccept: {
    ...always,
    TCA: receiveAccept,
    TCC: receiveClear,
    TBR: (connection, _block, out) => release(connection, 'The peer rejected the TCR.', out),
    invalid(connection, event, out) {
      const collision = ((event.octets[1] ?? 0) & 0xf0) === 0xe0;
      return collision
        ? rejectBlock(connection, event.octets, event.error, out)
        : releaseForInvalid(connection, event, out);
    },
    timeout: (connection, _event, out) => release(connection, 'The TCR was not answered within T1.1.', out),
  },
  awaitingRequest: {
    ...always,
    TCR: receiveRequest,
    invalid: releaseForInvalid,
    timeout: (_connection, _event, out) => releaseNetwork(out),
  },
  awaitingResponse: {
    ...always,
    'T-CONNECT.response': (connection, _response, out) => accept(connection, out),
    'T-DISCONNECT.request': userRefused,
    invalid: (connection, { octets, error }, out) => rejectBlock(connection, octets, error, out),
  },
  dataPhase: {
    ...always,
    'T-DATA.request': sendTsdu,
    TDT: receiveData,
    TBR: (connection, { cause }, out) => exception(connection, `The peer rejected a block, with cause ${cause}.`, out),
    invalid: (connection, { octets, error }, out) => rejectBlock(connection, octets, error, out),
    'N-RESET.indication'(connection, _reset, out) {
      if (out.config.recovery) out.down({ name: 'N-RESET.response' });
      exception(connection, 'The network connection was reset.', out);
    },
  },
  rejected: {
    ...always,
    invalid: (_connection, _event, out) => out.drop('after TBR'),
    'T-DATA.request': (_connection, _request, out) => out.drop('after TBR'),
    'T-CONNECT.response': () => undefined,
    timeout: (connection, _event, out) => release(connection, 'The peer sent an invalid block.', out),
  },
};

function classify(connection: Connection, octets: Uint8Array): Block | InvalidBlockError {
  try {
    const block = decodeBlock(octets);
    if (!(block.name in table[connection.state])) return new InvalidBlockError(`A ${block.name} is out of turn`, 1);
    return (block.name === 'TDT' && faultIn(connection, block)) || block;
  } catch (error) {
    if (error instanceof InvalidBlockError) return error;
    throw error;
  }
}

function receive(connection: Connection, octets: Uint8Array, out: Out): void {
  const block = classify(connection, octets);
  if (!(block instanceof InvalidBlockError)) return void step(table, connection, block, out);
  if (connection.state !== 'rejected') out.warn(`An invalid block arrived. ${block.message}.`);
  step<Connection, Event, Out>(table, connection, { name: 'invalid', octets, error: block }, out);
}

export const transportMachine: Machine<TransportTypes> = {
  scope: 'connection',
  stateVersion: 1,

  create: (out) => ({
    state: 'idle',
    reference: 1 + Math.floor(out.random() * 0xffff),
    peerReference: 0,
    blockSize: STANDARD_BLOCK_SIZE,
    request: undefined,
    refusals: 0,
    calledAddress: '',
    callingAddress: '',
    extension: EMPTY,
    user: undefined,
    parts: [],
    causes: [],
    length: 0,
  }),

  fromAbove(connection, primitive, out) {
    if (!step(table, connection, primitive, out))
      out.reject(`T.70 has no ${primitive.name} in the state ${connection.state}`);
  },

  fromBelow(connection, primitive, out) {
    if (primitive.name === 'N-DATA.indication') receive(connection, primitive.userData, out);
    else if (!step(table, connection, primitive, out)) out.drop('unused network primitive');
  },

  onTimer: (connection, _timer, out) => void step<Connection, Event, Out>(table, connection, { name: 'timeout' }, out),
  isIncident: (primitive) =>
    primitive.name === 'T-DISCONNECT.indication' ? primitive.reason !== NORMAL_RELEASE : undefined,
  describe: ({ state }) => state,
};
