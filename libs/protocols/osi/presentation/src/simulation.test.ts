import { bytes, EMPTY } from '@septet/core';
import { expect, test } from 'vitest';
import { converse, forEachSeed, seeds } from '../../session/src/testing/random-dialogue.ts';
import { RandomUser } from '../../session/src/testing/random-user.ts';
import { failed, presentationNetwork, primitive, proposing } from './testing/pair.ts';

/** "-1234" reads as another number, or as none, if the ends differ on its syntax. */
const NUMBER = bytes('2d 31 32 33 34');

/** Negotiates the syntax of a number at random, and sends one whenever both ends are sure to have the type. */
class Negotiator extends RandomUser {
  agreed = false;
  sessionOf = ({ session }) => session;
  acceptance = (tokens) => ({ session: { tokens } });
  refusal = { diagnostic: failed(0) };
  syncTypes = ['normal'];
  dataParameters = (transparentData) => ({ transparentData, formattedData: this.agreed ? NUMBER : EMPTY });
  payloadOf = ({ transparentData, formattedData }) => {
    if (formattedData.length > 0) this.note('number');
    if (formattedData.length > 0) expect(formattedData).toEqual(NUMBER);
    return transparentData;
  };
  handlers = {
    ...this.handlers,
    'PERFORM-NEGOTIATION.indication': () => {
      if (this.phase !== 'release') this.phase = 'owesNegotiation';
    },
    'PERFORM-NEGOTIATION.confirm': ({ diagnostic }) => this.conclude(diagnostic),
  };

  restart(...parameters) {
    super.restart(...parameters);
    this.agreed = false;
    this.issue('DATA-IMAGE.request', { fields: [{ type: 'signedDecimal', size: 4 }] });
  }

  conclude(diagnostic) {
    if (!diagnostic) Object.assign(this, { agreed: true, floor: this.serial });
    this.phase = 'idle';
  }

  answers() {
    const diagnostic = this.pick([undefined, undefined, failed(0)]);
    const respond = () => (this.conclude(diagnostic), this.issue('PERFORM-NEGOTIATION.response', { diagnostic }));
    return [...super.answers(), this.phase === 'owesNegotiation' && respond];
  }

  requests() {
    const proposal = proposing({ signedDecimal: [this.pick([0, 1])] }, this.random() < 0.5);
    const negotiate = () => this.issue('PERFORM-NEGOTIATION.request', proposal, 'negotiation');
    return [...super.requests(), this.phase === 'idle' && this.may('data', 'synchronize', 'endDu') && negotiate];
  }
}

test.each([
  ['C, simultaneous', { subset: 'c' }, ['release crossed negotiation', 'resync crossed negotiation', 'number']],
  ['C, alternate', { subset: 'c', tokens: { data: 'initiator' } }, ['resync crossed negotiation', 'number']],
  ['D', { subset: 'd' }, ['PLEASE.indication', 'number']],
])(
  'random users on session subset %s never deadlock, and agree on tokens, serial numbers and syntaxes',
  (_, session, expected) => {
    const seen = {};
    forEachSeed((seed) => {
      const network = presentationNetwork({ seed, latency: 1 + (seed % 4), handOffEvery: 17 });
      converse(network, 'presentation', Negotiator, {
        request: { session },
        build: primitive,
        subset: session.subset,
        seen,
      });
    });
    expect(Object.keys(seen)).toEqual(expect.arrayContaining(expected));
  },
  seeds * 2000,
);
