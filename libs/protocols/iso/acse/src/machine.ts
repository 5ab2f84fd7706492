import { DecodeError, EMPTY, EncodeError, step, type Machine } from '@septet/core';
import { oidInWords } from '@septet/iso/codecs/names';
import { createAssociation, finish, STATE_NAMES, type AcseTypes } from './association.ts';
import { confirmFailure, refuse } from './procedures/establishment.ts';
import { carrying } from './procedures/information.ts';
import { states } from './states.ts';
import { DIAGNOSTIC, PROTOCOL_ERROR } from './wire/apdu.ts';

export const acseMachine: Machine<AcseTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: createAssociation,
  describe: ({ state }) => STATE_NAMES[state],
  connections: ({ applicationContext }) => [{ key: 'upper', details: { context: oidInWords(applicationContext) } }],

  fromAbove(association, primitive, out) {
    try {
      if (step(states, association, primitive, out)) return;
      out.reject(`${primitive.name} is not allowed in ${STATE_NAMES[association.state]}.`);
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      if (association.state === 'idle') confirmFailure(error.message, out);
      else out.reject(`${primitive.name} is refused: ${error.message}.`);
    }
  },

  /** Its catch is the error procedure of X.227, 7.3.3.4. */
  fromBelow(association, primitive, out) {
    try {
      if (!step(states, association, primitive, out)) throw new DecodeError(`it caused ${primitive.name} out of turn`);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const { state, peer } = association;
      if (state === 'idle') {
        return void refuse(association, { source: 'provider', diagnostic: DIAGNOSTIC.noReason }, out, error.message);
      }
      const explanation = `${peer} broke the association control protocol: ${error.message}`;
      out.warn(explanation);
      const isOver =
        /ABORT|RELEASE\.confirm/.test(primitive.name) || ('result' in primitive && primitive.result === 'reject');
      const abrt = { name: 'ABRT', source: 'provider', diagnostic: PROTOCOL_ERROR, information: [] } as const;
      if (!isOver) out.down({ name: 'P-U-ABORT.request', ...carrying(association, abrt) });
      if (state === 'awaitingAare') confirmFailure(explanation, out);
      else out.up({ name: 'A-ABORT.indication', explanation, userData: EMPTY });
      association.state = finish(out);
    }
  },
};
