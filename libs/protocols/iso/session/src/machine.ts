import { DecodeError, step, type Machine } from '@septet/core';
import { createConnection, STATE_NAMES, type Connection, type IsoSessionTypes, type Out } from './connection.ts';
import { reassemble, TooLongError } from './procedures/segmenting.ts';
import { abortAsProvider, releaseTransport, tellUser } from './procedures/termination.ts';
import { states } from './states.ts';
import { ENDING } from './wire/codes.ts';
import { decodeTsdu } from './wire/decode.ts';

export const isoSessionMachine: Machine<IsoSessionTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: createConnection,
  describe: ({ state }) => STATE_NAMES[state],
  connections: ({ version, halfDuplex, tsduSize }) => [
    { key: 'upper', details: { version, dialogue: halfDuplex ? 'half-duplex' : 'duplex', tsduSize } },
  ],

  fromAbove(connection, primitive, out) {
    try {
      if (step(states, connection, primitive, out)) return;
      out.reject(`${primitive.name} is not allowed in ${STATE_NAMES[connection.state]}.`);
    } catch (error) {
      fail(connection, error, out);
    }
  },

  fromBelow(connection, primitive, out) {
    try {
      if (primitive.name === 'T-DATA.indication') receive(connection, primitive.userData, out);
      else if (!step(states, connection, primitive, out)) throw new DecodeError(`it caused ${primitive.name}`);
    } catch (error) {
      fail(connection, error, out);
    }
  },

  onTimer(connection, _timer, out) {
    const { state, peer } = connection;
    const seconds = out.config.timeout / 1000;
    if (state === 'awaitingAccept') tellUser(connection, `${peer} did not answer the call within ${seconds} s`, out);
    connection.state = releaseTransport(out);
  },
};

function receive(connection: Connection, tsdu: Uint8Array, out: Out): void {
  for (const segment of decodeTsdu(tsdu)) {
    const spdu = reassemble(connection, segment, out);
    if (connection.state === 'idle' || !spdu || step(states, connection, spdu, out)) continue;
    throw new DecodeError(`it sent ${spdu.name} in ${STATE_NAMES[connection.state]}`);
  }
}

/** The error procedure of X.225, A.4.1.2. After the end, whatever comes is discarded. */
function fail(connection: Connection, error: unknown, out: Out): void {
  if (!(error instanceof DecodeError || error instanceof TooLongError)) throw error;
  connection.assembly = undefined;
  if (connection.state === 'ended') return;
  const blame = `${connection.peer} broke the session protocol: ${error.message}`;
  connection.state =
    error instanceof TooLongError
      ? abortAsProvider(connection, ENDING.restriction, error.message, out)
      : abortAsProvider(connection, ENDING.protocolError, blame, out);
}
