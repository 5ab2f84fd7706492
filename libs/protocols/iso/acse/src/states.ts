import { EMPTY, type Named, type StateRow, type StateTable } from '@septet/core';
import { finish, type Association, type Event, type Out, type State } from './association.ts';
import {
  call,
  confirm,
  confirmFailure,
  receiveCall,
  refusalInWords,
  refuse,
  respond,
} from './procedures/establishment.ts';
import { carrying, contextFor, dataFrom, expectApdu, informationFrom } from './procedures/information.ts';
import { optionalInformation, userInformation } from './procedures/information.ts';
import { DIAGNOSTIC, diagnosticInWords, type Abort } from './wire/apdu.ts';

const NORMAL = 0;
const NO_PRESENTATION = 'the presentation service of this host stopped';

function abort(association: Association, request: Named<Event, 'A-ABORT.request'>, out: Out): State {
  const information = informationFrom(association, request);
  out.down({ name: 'P-U-ABORT.request', ...carrying(association, { name: 'ABRT', source: 'user', information }) });
  return finish(out);
}

/** A session of version 1 has no room for the APDU. */
const abortIn = (event: Named<Event, 'P-U-ABORT.indication'>): Abort =>
  event.userData.length > 0 ? expectApdu('ABRT', event) : { name: 'ABRT', source: 'user', information: [] };

const aborts: StateRow<Association, Event, Out> = {
  'A-ABORT.request': abort,
  'P-U-ABORT.indication'(association, event, out) {
    const abrt = abortIn(event);
    const detail = abrt.diagnostic === undefined ? '' : `: ${diagnosticInWords(abrt)}`;
    const { userData } = userInformation(association, abrt);
    out.up({
      name: 'A-ABORT.indication',
      explanation: `${association.peer} aborted the association${detail}`,
      userData,
    });
    return finish(out);
  },
  'P-P-ABORT.indication'(_association, { explanation = NO_PRESENTATION }, out) {
    out.up({ name: 'A-P-ABORT.indication', explanation, userData: EMPTY });
    return finish(out);
  },
};

function sendData(association: Association, request: Named<Event, 'P-DATA.request'>, out: Out): void {
  out.down({ name: 'P-DATA.request', userData: request.userData, context: contextFor(association, request) });
}

function receiveData(
  association: Association,
  { context, userData }: Named<Event, 'P-DATA.indication'>,
  out: Out,
): void {
  out.up({ name: 'P-DATA.indication', ...dataFrom(association, context, userData) });
}

const requestRelease =
  (next: State) =>
  (association: Association, request: Named<Event, 'A-RELEASE.request'>, out: Out): State => {
    const information = informationFrom(association, request);
    out.down({ name: 'P-RELEASE.request', ...carrying(association, { name: 'RLRQ', reason: NORMAL, information }) });
    return next;
  };

const indicateRelease =
  (next: State) =>
  (association: Association, event: Named<Event, 'P-RELEASE.indication'>, out: Out): State => {
    out.up({ name: 'A-RELEASE.indication', ...optionalInformation(association, 'RLRQ', event) });
    return next;
  };

function answerRelease(association: Association, response: Named<Event, 'A-RELEASE.response'>, out: Out): State {
  const information = informationFrom(association, response);
  out.down({ name: 'P-RELEASE.response', ...carrying(association, { name: 'RLRE', reason: NORMAL, information }) });
  return association.state === 'releaseCollision' ? 'awaitingRlre' : finish(out);
}

/** X.227, annex A, in normal mode. */
export const states: StateTable<Association, Event, Out> = {
  idle: {
    'A-ASSOCIATE.request': call,
    'P-CONNECT.indication': receiveCall,
  },

  awaitingAare: {
    'A-ABORT.request': abort,
    'P-CONNECT.confirm': confirm,
    'P-U-ABORT.indication': (association, event, out) =>
      confirmFailure(refusalInWords(association, abortIn(event)), out),
    'P-P-ABORT.indication': (_association, { explanation = NO_PRESENTATION }, out) => confirmFailure(explanation, out),
  },

  awaitingAssociateResponse: {
    ...aborts,
    'A-ASSOCIATE.response': respond,
    // A user that is not there at all is a reason for refusal, and not an abort.
    'A-ABORT.request': (association, request, out) =>
      out.neighbourLost
        ? refuse(
            association,
            { source: 'user', diagnostic: DIAGNOSTIC.calledTitle },
            out,
            'no application is listening',
          )
        : abort(association, request, out),
  },

  associated: {
    ...aborts,
    'P-DATA.request': sendData,
    'P-DATA.indication': receiveData,
    'A-RELEASE.request': requestRelease('awaitingRlre'),
    'P-RELEASE.indication': indicateRelease('awaitingReleaseResponse'),
  },

  awaitingRlre: {
    ...aborts,
    'P-DATA.indication': receiveData,
    'P-RELEASE.indication': indicateRelease('releaseCollision'),
    'P-RELEASE.confirm'(association, event, out) {
      out.up({ name: 'A-RELEASE.confirm', ...optionalInformation(association, 'RLRE', event) });
      return finish(out);
    },
  },

  awaitingReleaseResponse: {
    ...aborts,
    'P-DATA.request': sendData,
    'A-RELEASE.request': requestRelease('releaseCollision'),
    'A-RELEASE.response': answerRelease,
  },

  releaseCollision: { ...aborts, 'A-RELEASE.response': answerRelease },
};
