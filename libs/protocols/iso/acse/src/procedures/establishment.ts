import { DecodeError, EMPTY, EncodeError, type Named } from '@septet/core';
import { isOid } from '@septet/iso/codecs/ber';
import { OIDS, oidInWords } from '@septet/iso/codecs/names';
import { finish, type Association, type Event, type Out, type State } from '../association.ts';
import { LONGEST_PASSWORD, verifies } from '../password.ts';
import { DIAGNOSTIC, diagnosticInWords, RESULT, type Abort, type Request, type Response } from '../wire/apdu.ts';
import { decodeApdu } from '../wire/decode.ts';
import { carrying, expectApdu, informationFrom, userInformation } from './information.ts';

type Verdict = Pick<Response, 'source' | 'diagnostic'>;

const syntaxesOf = ({ contexts }: Association): string[] => contexts.map(({ abstractSyntax }) => abstractSyntax);

export function call(association: Association, request: Named<Event, 'A-ASSOCIATE.request'>, out: Out): State {
  const { config } = out;
  const { calledApTitle = config.apTitle, calledAeQualifier = config.aeQualifier } = request;
  const { callingApTitle = config.callingApTitle, callingAeQualifier = config.callingAeQualifier } = request;
  const syntaxes = request.abstractSyntaxes.length > 0 ? request.abstractSyntaxes : [OIDS.plainSyntax];
  const password = request.password ? new TextEncoder().encode(request.password) : undefined;
  if (password && password.length > LONGEST_PASSWORD)
    throw new EncodeError(`a password may have ${LONGEST_PASSWORD} octets`);
  association.peer = request.calledHost;
  association.applicationContext = request.applicationContext ?? OIDS.plainContext;
  association.contexts = syntaxes.map((abstractSyntax, index) => ({ id: 3 + 2 * index, abstractSyntax }));
  const aarq: Request = {
    name: 'AARQ',
    knownVersion: true,
    applicationContext: association.applicationContext,
    called: { title: calledApTitle, qualifier: calledAeQualifier },
    calling: { title: callingApTitle, qualifier: callingAeQualifier },
    mechanism: password && OIDS.password,
    password,
    information: informationFrom(association, request),
  };
  out.down({
    name: 'P-CONNECT.request',
    calledHost: request.calledHost,
    ...addressesOf(request),
    contexts: [{ id: association.own, abstractSyntax: OIDS.acse }, ...association.contexts],
    ...carrying(association, aarq),
  });
  return 'awaitingAare';
}

const SELECTORS = [
  ...(['calledTsap', 'calledSessionSelector', 'calledPresentationSelector'] as const),
  ...(['callingTsap', 'callingSessionSelector', 'callingPresentationSelector'] as const),
];
type Addresses = { readonly [Name in (typeof SELECTORS)[number]]?: Uint8Array | undefined };

const addressesOf = (call: Addresses): Addresses => Object.fromEntries(SELECTORS.map((name) => [name, call[name]]));

function answer(association: Association, aare: Response, out: Out): void {
  out.down({
    name: 'P-CONNECT.response',
    result: aare.result === RESULT.accepted ? 'accept' : 'reject',
    contexts: [{ id: association.own, abstractSyntax: OIDS.acse }, ...association.contexts],
    dialogue: 'duplex',
    ...carrying(association, aare),
  });
}

export function refuse(association: Association, verdict: Verdict, out: Out, detail?: string): State {
  const { applicationContext, peer } = association;
  const aare = { name: 'AARE', applicationContext, result: RESULT.rejected, ...verdict } as const;
  const whole: Response = { ...aare, responding: {}, information: [] };
  out.warn(`a call from ${peer} is refused: ${detail ?? diagnosticInWords(whole)}`);
  answer(association, whole, out);
  return finish(out);
}

/** The password comes first, so that a stranger learns nothing of the titles. */
function objectionTo({ mechanism = OIDS.password, password, called }: Request, out: Out): number | undefined {
  const { verifier, strict, apTitle, aeQualifier } = out.config;
  if (verifier && mechanism !== OIDS.password) return DIAGNOSTIC.mechanism;
  if (verifier && !password) return DIAGNOSTIC.authenticationRequired;
  if (verifier && password && !verifies(verifier, password)) return DIAGNOSTIC.authenticationFailure;
  if (strict && (called.title ?? '') !== apTitle) return DIAGNOSTIC.calledTitle;
  return strict && apTitle && called.qualifier !== aeQualifier ? DIAGNOSTIC.calledQualifier : undefined;
}

export function receiveCall(association: Association, event: Named<Event, 'P-CONNECT.indication'>, out: Out): State {
  association.peer = event.callingHost ?? '';
  const own = event.contexts.find(({ abstractSyntax }) => abstractSyntax === OIDS.acse);
  if (!own) {
    out.warn(`a call from ${association.peer} is refused: it proposes no context for ACSE`);
    out.down({ name: 'P-CONNECT.response', result: 'reject', contexts: [], userData: EMPTY });
    return finish(out);
  }
  association.own = own.id;
  association.contexts = event.contexts.filter((context) => context !== own);
  const aarq = expectApdu('AARQ', event);
  const { applicationContext, called, calling } = aarq;
  // The answer repeats these two.
  if (!isOid(applicationContext) || !isOid(called.title ?? OIDS.acse))
    throw new DecodeError('an identifier is too long');
  Object.assign(association, { applicationContext, called });
  if (!aarq.knownVersion)
    return refuse(association, { source: 'provider', diagnostic: DIAGNOSTIC.noCommonVersion }, out);
  const diagnostic = objectionTo(aarq, out);
  if (diagnostic !== undefined) return refuse(association, { source: 'user', diagnostic }, out);
  if (event.dialogue === 'halfDuplex') throw new DecodeError('it needs a half-duplex session');
  out.up({
    name: 'A-ASSOCIATE.indication',
    calledHost: event.calledHost,
    callingHost: event.callingHost,
    ...addressesOf(event),
    calledApTitle: called.title,
    calledAeQualifier: called.qualifier,
    callingApTitle: calling.title,
    callingAeQualifier: calling.qualifier,
    applicationContext,
    abstractSyntaxes: syntaxesOf(association),
    ...userInformation(association, aarq),
  });
  return 'awaitingAssociateResponse';
}

export function respond(association: Association, response: Named<Event, 'A-ASSOCIATE.response'>, out: Out): State {
  const { abstractSyntaxes: wanted, applicationContext = association.applicationContext } = response;
  const { respondingApTitle = association.called.title, respondingAeQualifier = association.called.qualifier } =
    response;
  const accepts = response.result === 'accept';
  const contexts = association.contexts.filter((each) => wanted.length === 0 || wanted.includes(each.abstractSyntax));
  const agreed = { ...association, applicationContext, contexts };
  const aare: Response = {
    name: 'AARE',
    applicationContext,
    result: accepts ? RESULT.accepted : RESULT.rejected,
    source: 'user',
    diagnostic: response.diagnostic ?? (accepts ? DIAGNOSTIC.none : DIAGNOSTIC.noReason),
    responding: { title: respondingApTitle, qualifier: respondingAeQualifier },
    information: informationFrom(agreed, response),
  };
  answer(agreed, aare, out);
  Object.assign(association, agreed);
  return accepts ? 'associated' : finish(out);
}

/** Tells a caller that its call has failed, at whichever layer. */
export function confirmFailure(explanation: string, out: Out): State {
  out.up({ name: 'A-ASSOCIATE.confirm', result: 'reject', explanation, abstractSyntaxes: [], userData: EMPTY });
  return finish(out);
}

export function refusalInWords({ peer }: Association, apdu: Response | Abort): string {
  const words = diagnosticInWords(apdu);
  const hint = /authentication (failure|required)/.test(words) ? ' (the password is wrong or missing)' : '';
  return `${peer} refused the association: ${words}${hint}`;
}

export function confirm(association: Association, event: Named<Event, 'P-CONNECT.confirm'>, out: Out): State {
  const connected = event.result === 'accept';
  if (!connected && event.userData.length === 0) return confirmFailure(event.explanation ?? 'no reason given', out);
  // Some devices refuse with an ABRT in place of the AARE.
  const apdu = decodeApdu(event.userData);
  if (!connected && apdu.name === 'ABRT') return confirmFailure(refusalInWords(association, apdu), out);
  if (apdu.name !== 'AARE') throw new DecodeError(`it sent ${apdu.name} in place of AARE`);
  const accepted = connected && apdu.result === RESULT.accepted;
  if (accepted) {
    const wanted = syntaxesOf(association).map(oidInWords).join(' or ');
    association.contexts = event.contexts.filter(({ id }) => id !== association.own);
    const lacking = !event.contexts.some(({ id }) => id === association.own)
      ? 'ACSE'
      : association.contexts[0]
        ? ''
        : wanted;
    if (lacking) return confirmFailure(`${association.peer} does not support the abstract syntax ${lacking}`, out);
  }
  association.applicationContext = apdu.applicationContext;
  out.up({
    name: 'A-ASSOCIATE.confirm',
    result: accepted ? 'accept' : 'reject',
    diagnostic: accepted || apdu.diagnostic !== (apdu.diagnostic & 0xff) ? undefined : apdu.diagnostic,
    explanation: accepted ? undefined : refusalInWords(association, apdu),
    applicationContext: apdu.applicationContext,
    respondingApTitle: apdu.responding.title,
    respondingAeQualifier: apdu.responding.qualifier,
    abstractSyntaxes: accepted ? syntaxesOf(association) : [],
    ...userInformation(association, apdu),
  });
  return accepted ? 'associated' : finish(out);
}
