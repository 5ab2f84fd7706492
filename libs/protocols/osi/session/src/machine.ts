import { DecodeError, EMPTY, step, type Machine, type Named } from '@septet/core';
import { DialogueError } from '@septet/osi/codecs/dialogue';
import type { TransportPrimitive } from '@septet/primitives/transport';
import { createConnection, NO_DATA, STATE_NAMES } from './connection.ts';
import type { Connection, Event, Out, SessionTypes, State } from './connection.ts';
import { refuse, sendConnect } from './procedures/establishment.ts';
import { BLOCKING_TIMER, flush } from './procedures/sending.ts';
import { abortForError, indicateAbort, peerOf, releaseTransport, TRANSPORT_TIMER } from './procedures/termination.ts';
import { tokensGivenBy } from './procedures/tokens.ts';
import { states } from './states.ts';
import { includes } from './subsets.ts';
import { decodeSpdu, UnacceptableConnectError } from './wire/decode.ts';
import { isExpedited, type DataTransfer } from './wire/spdu.ts';

/** In these states data is discarded unread, so it is not known where its blocking items begin. */
const PURGING: ReadonlySet<State> = new Set([
  'awaitingResyncAck',
  'resyncCollision',
  'preparedForResync',
  'preparedForResyncAck',
]);
/** The SPDU size applies only after establishment (3.2.2.1). */
const UNSIZED: ReadonlySet<State> = new Set(['unconnected', 'awaitingAccept', 'ended']);

export const sessionMachine: Machine<SessionTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: createConnection,
  describe: ({ state }) => STATE_NAMES[state],

  fromAbove(connection, primitive, out) {
    const before = connection.state;
    try {
      handle(connection, primitive, out);
    } catch (error) {
      if (!(error instanceof DialogueError)) throw error;
      out.reject(`${primitive.name} is refused: ${error.message}.`);
      if (before === 'unconnected') out.finish();
    }
    recall(connection, before, out);
  },

  fromBelow(connection, primitive, out) {
    switch (primitive.name) {
      case 'T-DATA.indication':
      case 'T-EXPEDITED-DATA.indication': {
        const before = connection.state;
        try {
          receive(connection, primitive.userData, primitive.name !== 'T-DATA.indication', out);
        } catch (error) {
          fail(connection, error, out);
        }
        return recall(connection, before, out);
      }
      case 'T-CONNECT.indication':
        return acceptTransport(connection, primitive, out);
      case 'T-CONNECT.confirm':
        connection.state = primitive.expedited ? sendConnect(connection, out) : lackExpedited(connection, out);
        return;
      case 'T-DISCONNECT.indication':
        return loseTransport(connection, primitive, out);
    }
  },

  onTimer(connection, timer, out) {
    if (timer === BLOCKING_TIMER) flush(connection, out);
    else connection.state = releaseTransport(out);
  },
};

function handle(connection: Connection, event: Event, out: Out): void {
  const { subset, state } = connection;
  if (!includes(subset, event.name)) throw new DialogueError(`subset ${subset.toUpperCase()} has no ${event.name}`);
  if (!step(states, connection, event, out)) {
    throw new DialogueError(`${event.name} is not allowed in ${STATE_NAMES[state]}`);
  }
}

function receive(connection: Connection, tsdu: Uint8Array, expedited: boolean, out: Out): void {
  const { state, incoming } = connection;
  if (tsdu.length > incoming.spduSize && !UNSIZED.has(state)) {
    throw new DialogueError(`an SPDU of ${tsdu.length} octets is over the agreed ${incoming.spduSize}`);
  }
  const spdu = decodeSpdu(tsdu, connection.spanning > 0 || PURGING.has(state));
  if (isExpedited(spdu) !== expedited) throw new DialogueError(`${spdu.name} came on the wrong transport flow`);
  handle(connection, spdu, out);
  if (spdu.name === 'DT') handleDelimiters(connection, spdu, out);
}

/** After the data come the mark and then the tokens, as if in separate messages (appendix D.2). */
function handleDelimiters(connection: Connection, spdu: DataTransfer, out: Out): void {
  const { mark, enclosure, extension } = spdu;
  const userData = extension?.markData ?? EMPTY;
  if (mark === 'D') handle(connection, { name: 'mark D', userData }, out);
  else if (mark !== 'none') handle(connection, { name: 'mark B/C', urgent: mark === 'C', userData }, out);
  if (enclosure === 'giveDataToken' || extension?.tokens.length) {
    handle(connection, { name: 'GT', tokens: tokensGivenBy(spdu) }, out);
  }
}

function recall(connection: Connection, before: State, out: Out): void {
  if (connection.state === before) return;
  try {
    for (const spdu of connection.stored.splice(0)) handle(connection, spdu, out);
  } catch (error) {
    fail(connection, error, out);
  }
}

function fail(connection: Connection, error: unknown, out: Out): void {
  if (!(error instanceof DialogueError || error instanceof DecodeError)) throw error;
  if (connection.state === 'ended') return;
  connection.state =
    connection.state === 'unconnected' && error instanceof UnacceptableConnectError
      ? refuse(connection, error.reason, error.message, out)
      : abortForError(connection, error.message, out);
}

function acceptTransport(
  connection: Connection,
  call: Named<TransportPrimitive, 'T-CONNECT.indication'>,
  out: Out,
): void {
  connection.peer = call.callingAddress;
  // Accepted even without expedited data, so that the initiator can tell its user what is wrong.
  out.down({ name: 'T-CONNECT.response', expedited: call.expedited, ...NO_DATA });
  out.startTimer(TRANSPORT_TIMER, out.config.transportTimeout);
  if (!call.expedited) connection.state = 'ended';
}

/** 3.3.3 requires it of every subset. */
function lackExpedited(connection: Connection, out: Out): State {
  const lack = `the transport connection to ${peerOf(connection)} has no expedited data, which the session layer needs`;
  indicateAbort('notSpecified', `${lack}; use a transport class other than 0`, out);
  return releaseTransport(out);
}

function loseTransport(
  connection: Connection,
  { reason, explanation }: Named<TransportPrimitive, 'T-DISCONNECT.indication'>,
  out: Out,
): void {
  const cause = explanation ?? (out.neighbourLost ? 'the transport service of this host stopped' : `reason ${reason}`);
  const what = connection.state === 'awaitingTransport' ? 'could not be made' : 'was lost';
  indicateAbort('notSpecified', `the transport connection to ${peerOf(connection)} ${what}: ${cause}`, out);
  out.finish();
}
