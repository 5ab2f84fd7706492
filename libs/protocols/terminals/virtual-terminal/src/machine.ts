import { DecodeError, EncodeError, step, type Machine } from '@septet/core';
import type { Subset } from '@septet/primitives/vt';
import { createConnection, STATE_NAMES } from './connection.ts';
import type { Connection, Event, On, Out, VirtualTerminalTypes } from './connection.ts';
import * as enclosures from './procedures/enclosures.ts';
import * as single from './procedures/single-interaction.ts';
import { abortForError } from './procedures/termination.ts';
import { states } from './states.ts';
import { decodeMessage } from './wire/decode.ts';
import { diagnosticFor, Invalid } from './wire/diagnostic.ts';
import { MESSAGE_TYPES } from './wire/message.ts';

/** The lowest subset that has each facility (3.1.2.1). All the rest of subset D lies behind a change of enclosure. */
const LOWEST_SUBSET: Partial<Record<Event['name'], Subset>> = {
  'VT-PERFORM-NEGOTIATION.request': 'c',
  PNQ: 'c',
  'VT-CHANGE-ENCLOSURE.request': 'd',
  CEQ: 'd',
};

/** Clauses 3.5.5.3 and 3.5.5.4. */
const CARRIED = {
  'S-DATA.indication': ['CEQ', 'PNQ', 'NIQ', 'NOQ', 'NAQ', 'NRQ', 'NDQ', 'NCQ'],
  'S-TYPED-DATA.indication': ['CER', 'PNR', 'FCQ'],
};

export const virtualTerminalMachine: Machine<VirtualTerminalTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: createConnection,
  describe: ({ state }) => STATE_NAMES[state],

  fromAbove(connection, primitive, out) {
    try {
      handle(connection, primitive, out);
    } catch (error) {
      if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
      out.reject(`${primitive.name} is refused: ${error.message}.`);
      if (connection.state === 'unconnected') out.finish();
    }
  },

  fromBelow(connection, primitive, out) {
    const carries = primitive.name === 'S-DATA.indication' || primitive.name === 'S-TYPED-DATA.indication';
    try {
      const event = carries ? read(connection, primitive, out) : primitive;
      if (event) handle(connection, event, out);
    } catch (error) {
      const { severity, reason } = diagnosticFor(error);
      const diagnostic = { severity, reason, messageType: carries ? primitive.userData[0] : undefined };
      connection.state = abortForError(connection, diagnostic, (error as Error).message, out);
    }
  },
};

/** A PNQ or CEQ that comes in its turn, but whose parameters cannot be read, is refused and gives no event. */
function read(connection: Connection, { name, userData }: On<keyof typeof CARRIED>, out: Out): Event | undefined {
  let message;
  try {
    message = decodeMessage(userData);
  } catch (error) {
    const request = (['PNQ', 'CEQ'] as const).find((each) => MESSAGE_TYPES[each] === userData[0]);
    if (!request || name !== 'S-DATA.indication' || !permits(connection, request)) throw error;
    return void (request === 'PNQ' ? single : enclosures).refuse(connection, error, out);
  }
  if (CARRIED[name].includes(message.name)) return message;
  throw new Invalid(`${message.name} cannot come in ${name}`, 'illegal message type');
}

function permits({ state, environment }: Connection, name: Event['name']): boolean {
  return name in states[state] && environment.subset >= (LOWEST_SUBSET[name] ?? 'a');
}

function handle(connection: Connection, event: Event, out: Out): void {
  if (permits(connection, event.name) && step(states, connection, event, out)) return;
  const where = `${STATE_NAMES[connection.state]} of subset VTB-${connection.environment.subset.toUpperCase()}`;
  throw new Invalid(`${event.name} is not allowed in state ${where}`, 'protocol sequence violation');
}
