import { DecodeError, EncodeError, step, type Machine } from '@septet/core';
import { DialogueError } from '@septet/osi/codecs/dialogue';
import { createConnection, STATE_NAMES } from './connection.ts';
import type { Connection, Event, Out, PresentationTypes } from './connection.ts';
import { diagnosticFor } from './procedures/messages.ts';
import { readRequest } from './procedures/negotiation.ts';
import { abortForError } from './procedures/termination.ts';
import { states } from './states.ts';
import { decodeMessage } from './wire/decode.ts';
import { MESSAGE_TYPES } from './wire/message.ts';

/** The session primitives whose user data starts with a message type. */
const TYPED = /^S-(CONNECT|DATA|RELEASE)\./;

export const presentationMachine: Machine<PresentationTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: createConnection,
  describe: ({ state }) => STATE_NAMES[state],

  fromAbove(connection, primitive, out) {
    try {
      handle(connection, primitive, out);
    } catch (error) {
      if (!(error instanceof DialogueError || error instanceof DecodeError || error instanceof EncodeError))
        throw error;
      out.reject(`${primitive.name} is refused: ${error.message}.`);
      if (connection.state === 'unconnected') out.finish();
    }
  },

  fromBelow(connection, primitive, out) {
    try {
      handle(
        connection,
        primitive.name === 'S-DATA.indication' ? read(connection, primitive.userData, out) : primitive,
        out,
      );
    } catch (error) {
      const messageType = TYPED.test(primitive.name) && 'userData' in primitive ? primitive.userData[0] : undefined;
      const diagnostic = { ...diagnosticFor(error), supplements: messageType ? [{ messageType }] : [] };
      connection.state = abortForError(connection, diagnostic, (error as Error).message, out);
    }
  },
};

function read(connection: Connection, ssdu: Uint8Array, out: Out): Event {
  return ssdu[0] === MESSAGE_TYPES.PNQ ? readRequest(connection, ssdu, out) : decodeMessage(ssdu);
}

function handle(connection: Connection, event: Event, out: Out): void {
  if (!step(states, connection, event, out)) {
    throw new DialogueError(`${event.name} is not allowed in ${STATE_NAMES[connection.state]}`);
  }
}
