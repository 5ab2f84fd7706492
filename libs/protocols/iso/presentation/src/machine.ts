import { DecodeError, EMPTY, EncodeError, step, type Machine } from '@septet/core';
import { wordFor } from '@septet/iso/codecs/names';
import { createConnection, finish, STATE_NAMES, type IsoPresentationTypes } from './connection.ts';
import { refuse } from './procedures/establishment.ts';
import { states } from './states.ts';
import { encodePpdu } from './wire/encode.ts';
import { ABORT, REFUSAL } from './wire/ppdu.ts';

export const isoPresentationMachine: Machine<IsoPresentationTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: createConnection,
  describe: ({ state }) => STATE_NAMES[state],
  connections: ({ contexts }) => [
    { key: 'upper', details: { contexts: contexts.map(({ abstractSyntax }) => wordFor(abstractSyntax)).join(', ') } },
  ],

  fromAbove(connection, primitive, out) {
    try {
      if (step(states, connection, primitive, out)) return;
      out.reject(`${primitive.name} is not allowed in ${STATE_NAMES[connection.state]}.`);
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      if (connection.state !== 'idle') return out.reject(`${primitive.name} is refused: ${error.message}.`);
      out.up({
        name: 'P-CONNECT.confirm',
        result: 'reject',
        explanation: error.message,
        contexts: [],
        userData: EMPTY,
      });
      out.finish();
    }
  },

  /** Its catch is the error procedure of X.226, 6.4.4.3. */
  fromBelow(connection, primitive, out) {
    try {
      if (!step(states, connection, primitive, out)) throw new DecodeError(`it caused ${primitive.name} out of turn`);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      if (connection.state === 'idle') return void refuse(connection, REFUSAL.userData, out, error.message);
      const explanation = `${connection.peer} broke the presentation protocol: ${error.message}`;
      out.warn(explanation);
      out.up({ name: 'P-P-ABORT.indication', explanation });
      const isOver =
        /ABORT|RELEASE\.confirm/.test(primitive.name) || ('result' in primitive && primitive.result === 'reject');
      const userData = encodePpdu({ name: 'ARP', reason: ABORT.unrecognizedPpdu, values: [] });
      if (!isOver) out.down({ name: 'S-U-ABORT.request', userData });
      connection.state = finish(out);
    }
  },
};
