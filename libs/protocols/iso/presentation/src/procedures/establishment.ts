import { bytes, DecodeError, EMPTY, EncodeError, equalOctets, type Named } from '@septet/core';
import { LONGEST_SELECTOR, OIDS } from '@septet/iso/codecs/names';
import type { PresentationContext } from '@septet/primitives/isopresentation';
import { finish, type Connection, type Context, type Event, type Out, type State } from '../connection.ts';
import { decodePpdu } from '../wire/decode.ts';
import { encodePpdu } from '../wire/encode.ts';
import { CONTEXT_REASON, inWords, REFUSAL, REFUSALS, RESULT, type Connect, type Result } from '../wire/ppdu.ts';
import { onlyValue, valuesFrom } from './values.ts';

export const MOST_CONTEXTS = 64;
/** The session's reason code for a refusal by its user, which is the only one with user data. */
const REFUSED_BY_USER = 2;

/** The provider passes values on as they are, so it can agree only to encodings in which its users write. */
const encodingsOf = (abstractSyntax: string): string[] =>
  abstractSyntax === OIDS.plainSyntax ? [OIDS.plainEncoding, OIDS.ber] : [OIDS.ber];

const defined = (contexts: readonly Context[]): Context[] => contexts.filter(({ transferSyntax }) => transferSyntax);

const named = (contexts: readonly Context[]): PresentationContext[] =>
  defined(contexts).map(({ id, abstractSyntax }) => ({ id, abstractSyntax }));

function checkSelector(selector: Uint8Array): Uint8Array {
  if (selector.length <= LONGEST_SELECTOR) return selector;
  throw new EncodeError(`a presentation selector may have ${LONGEST_SELECTOR} octets, not ${selector.length}`);
}

export function call(connection: Connection, request: Named<Event, 'P-CONNECT.request'>, out: Out): State {
  const own = bytes(out.config.selector);
  const { contexts, calledPresentationSelector = own, callingPresentationSelector = own, context, ...rest } = request;
  const proposed = contexts.length > 0 ? contexts : [{ id: 1, abstractSyntax: OIDS.plainSyntax }];
  const odd = new Set(proposed.map(({ id }) => id).filter((id) => id % 2 === 1));
  if (odd.size < proposed.length || odd.size > MOST_CONTEXTS) {
    throw new EncodeError(`a call may propose ${MOST_CONTEXTS} contexts, each with an odd number of its own`);
  }
  connection.peer = request.calledHost;
  connection.contexts = proposed.map((each) => ({ ...each, transferSyntax: encodingsOf(each.abstractSyntax)[0] }));
  const userData = encodePpdu({
    name: 'CP',
    callingSelector: checkSelector(callingPresentationSelector),
    calledSelector: checkSelector(calledPresentationSelector),
    definitions: proposed.map((each) => ({ ...each, transferSyntaxes: encodingsOf(each.abstractSyntax) })),
    values: valuesFrom(connection.contexts, { userData: request.userData, context }),
  });
  out.down({ ...rest, name: 'S-CONNECT.request', userData });
  return 'awaitingAccept';
}

export function refuse({ peer }: Connection, reason: number, out: Out, detail = inWords(REFUSALS, reason)): State {
  out.warn(`a call from ${peer} is refused: ${detail}`);
  const userData = encodePpdu({ name: 'CPR', results: [], reason, values: [] });
  out.down({ name: 'S-CONNECT.response', result: 'reject', userData });
  return finish(out);
}

function objectionTo({ unsupported, calledSelector, definitions }: Connect, out: Out): number | undefined {
  if (unsupported !== undefined) return unsupported;
  if (out.config.strict && !equalOctets(calledSelector, bytes(out.config.selector))) return REFUSAL.address;
  if (definitions.length > MOST_CONTEXTS) return REFUSAL.limit;
  return new Set(definitions.map(({ id }) => id)).size < definitions.length ? REFUSAL.unspecified : undefined;
}

export function receiveConnect(connection: Connection, event: Named<Event, 'S-CONNECT.indication'>, out: Out): State {
  connection.peer = event.callingHost ?? '';
  const connect = decodePpdu(event.userData, 'connect') as Connect;
  const reason = objectionTo(connect, out);
  if (reason !== undefined) return refuse(connection, reason, out);
  connection.contexts = connect.definitions.map(({ id, abstractSyntax, transferSyntaxes }) => {
    const known = encodingsOf(abstractSyntax);
    return { id, abstractSyntax, transferSyntax: transferSyntaxes.find((each) => known.includes(each)) };
  });
  connection.calledSelector = connect.calledSelector;
  connection.dialogue = event.dialogue ?? 'duplex';
  connection.dataToken = event.dataToken ?? 'initiator';
  out.up({
    ...event,
    name: 'P-CONNECT.indication',
    calledPresentationSelector: connect.calledSelector,
    callingPresentationSelector: connect.callingSelector,
    contexts: named(connection.contexts),
    ...onlyValue(connection.contexts, connect.values),
  });
  return 'awaitingResponse';
}

export function respond(connection: Connection, response: Named<Event, 'P-CONNECT.response'>, out: Out): State {
  const wanted = ({ id }: Context): boolean =>
    response.contexts.length === 0 || response.contexts.some((each) => each.id === id);
  const results = connection.contexts.map((context): Result => {
    const { transferSyntax } = context;
    if (!transferSyntax) return { result: RESULT.providerRejection, reason: CONTEXT_REASON.transferSyntaxes };
    return wanted(context) ? { result: RESULT.acceptance, transferSyntax } : { result: RESULT.userRejection };
  });
  const contexts = defined(connection.contexts).filter(wanted);
  const values = valuesFrom(contexts, response);
  if (response.result === 'reject') {
    out.down({ name: 'S-CONNECT.response', result: 'reject', userData: encodePpdu({ name: 'CPR', results, values }) });
    return finish(out);
  }
  const respondingSelector = checkSelector(response.respondingPresentationSelector ?? connection.calledSelector);
  const userData = encodePpdu({ name: 'CPA', respondingSelector, results, values });
  const chosen = connection.dialogue === 'either' ? response.dialogue : connection.dialogue;
  const dialogue = chosen === 'halfDuplex' ? chosen : 'duplex';
  const dataToken = connection.dataToken === 'acceptorChooses' ? response.dataToken : connection.dataToken;
  Object.assign(connection, { contexts, dialogue, holdsToken: dialogue === 'duplex' || dataToken === 'acceptor' });
  out.down({ name: 'S-CONNECT.response', result: 'accept', dialogue, dataToken, userData });
  return 'connected';
}

function acceptedOf({ contexts }: Connection, results: readonly Result[]): Context[] {
  // Some devices leave out the list when they accept every context.
  if (results.length === 0) return [...contexts];
  if (results.length !== contexts.length) throw new DecodeError('it does not answer each proposed context once');
  return contexts.flatMap((context, index) => {
    const { result, transferSyntax = context.transferSyntax } = results[index] ?? {};
    return result === RESULT.acceptance ? { ...context, transferSyntax } : [];
  });
}

export function confirm(connection: Connection, event: Named<Event, 'S-CONNECT.confirm'>, out: Out): State {
  if (event.result === 'reject') return confirmRefusal(connection, event, out);
  const accept = decodePpdu(event.userData, 'accept');
  if (accept.name !== 'CPA') throw new DecodeError('its answer is no CPA');
  const { dialogue = 'duplex', dataToken } = event;
  const contexts = acceptedOf(connection, accept.results);
  Object.assign(connection, { contexts, dialogue, holdsToken: dialogue === 'duplex' || dataToken !== 'acceptor' });
  out.up({
    name: 'P-CONNECT.confirm',
    result: 'accept',
    respondingPresentationSelector: accept.respondingSelector,
    contexts: named(contexts),
    dialogue,
    dataToken,
    ...onlyValue(contexts, accept.values),
  });
  return 'connected';
}

function confirmRefusal(connection: Connection, event: Named<Event, 'S-CONNECT.confirm'>, out: Out): State {
  const reject = event.reason === REFUSED_BY_USER && event.userData.length > 0 && decodePpdu(event.userData, 'refuse');
  let { explanation } = event;
  if (reject && reject.name === 'CPR' && reject.reason !== undefined) {
    explanation = `${connection.peer} refused the presentation connection: ${inWords(REFUSALS, reject.reason)}`;
  }
  const data = reject ? onlyValue(connection.contexts, reject.values) : { userData: EMPTY };
  out.up({ name: 'P-CONNECT.confirm', result: 'reject', explanation, contexts: [], ...data });
  return finish(out);
}
