import type { Diagnostic, Parameter, Subset } from '@septet/primitives/vt';
import type { Connection, On, Out, State } from '../connection.ts';
import { assign, preferred, redefine, requireNegotiable, requireSelection } from '../environment/environment.ts';
import type { Environment } from '../environment/environment.ts';
import { fault } from '../environment/parameters.ts';
import { settingsOf } from '../environment/settings.ts';
import { diagnosticFor, Invalid } from '../wire/diagnostic.ts';
import { encodeMessage } from '../wire/encode.ts';
import type { Contents } from '../wire/message.ts';
import { deliver, install, prepare, resume, type Role } from './common.ts';

const succeeded = (diagnostic: Diagnostic | undefined): boolean => !diagnostic || diagnostic.severity === 'success';

/** Throws unless some answer to the request could be carried out. */
function requireFeasible({ environment }: Connection, { initial, ids = [], parameters = [] }: Contents): void {
  const base = redefine(environment, initial);
  if (parameters.length + ids.length === 0) settingsOf(base.values);
  for (const id of [...ids, ...parameters.map((offer) => preferred(offer).id)]) requireNegotiable(base, id);
}

/** The environment that a successful answer agrees on. An offer that it passes over takes its preferred value. */
function outcome(
  connection: Connection,
  subset: Subset | undefined,
  answers: readonly Parameter[],
): [Environment, Parameter[]] {
  const { initial, ids = [], parameters: offers = [] } = connection.request;
  for (const answer of answers) {
    const offer = offers.find(({ id }) => id === answer.id);
    if (!offer && !ids.includes(answer.id))
      throw fault(answer.id, 'was not asked about', 'invalid user response parameter');
    requireSelection(answer, offer);
  }
  const passedOver = offers.filter((offer) => !answers.some(({ id }) => id === offer.id));
  const selected = [...answers, ...passedOver.map(preferred)];
  const environment = assign(redefine(connection.environment, initial, subset), selected);
  if (connection.enclosure === 'null' && environment.subset !== 'd') {
    throw new Invalid('only subset D can leave the null enclosure', 'conflicting parameter value');
  }
  settingsOf(environment.values);
  return [environment, selected];
}

function end(connection: Connection, environment: Environment | undefined, role: Role, out: Out): State {
  connection.request = {};
  if (environment) install(connection, environment, out);
  return resume(connection, role);
}

export function request(connection: Connection, primitive: On<'VT-PERFORM-NEGOTIATION.request'>, out: Out): State {
  const [userData, sent] = prepare({
    ...primitive,
    name: 'PNQ',
    initial: primitive.definition,
    ids: primitive.invited,
  });
  requireFeasible(connection, sent);
  connection.request = sent;
  out.down({ name: 'S-DATA.request', userData });
  return 'performA';
}

export function receive(connection: Connection, message: On<'PNQ'>, out: Out): State | undefined {
  try {
    requireFeasible(connection, message);
  } catch (error) {
    return void refuse(connection, error, out);
  }
  const { initial: definition, ids: invited = [], parameters = [], specialInformation, transparentData } = message;
  connection.request = message;
  deliver(connection, out);
  out.up({
    name: 'VT-PERFORM-NEGOTIATION.indication',
    definition,
    invited,
    parameters,
    specialInformation,
    transparentData,
  });
  return 'performB';
}

/** The entity itself answers a PNQ that it cannot carry out (3.2.7). */
export function refuse(connection: Connection, error: unknown, out: Out): void {
  const userData = encodeMessage({ name: 'PNR', diagnostic: diagnosticFor(error) });
  deliver(connection, out);
  out.down({ name: 'S-TYPED-DATA.request', userData });
}

export function respond(connection: Connection, response: On<'VT-PERFORM-NEGOTIATION.response'>, out: Out): State {
  const [refusal, { parameters: answers = [] }] = prepare({ ...response, name: 'PNR' });
  if (!succeeded(response.diagnostic)) {
    out.down({ name: 'S-TYPED-DATA.request', userData: refusal });
    return end(connection, undefined, 'B', out);
  }
  const [environment, parameters] = outcome(connection, response.subset, answers);
  const initial = connection.request.initial && { subsets: [environment.subset] };
  out.down({
    name: 'S-TYPED-DATA.request',
    userData: encodeMessage({ ...response, name: 'PNR', initial, parameters }),
  });
  return end(connection, environment, 'B', out);
}

export function confirm(connection: Connection, message: On<'PNR'>, out: Out): State {
  const { diagnostic, initial, parameters: answers = [], specialInformation, transparentData } = message;
  const [environment, parameters = answers] = succeeded(diagnostic)
    ? outcome(connection, initial?.subsets[0], answers)
    : [];
  const state = end(connection, environment, 'A', out);
  const { subset } = connection.environment;
  out.up({
    name: 'VT-PERFORM-NEGOTIATION.confirm',
    diagnostic,
    subset,
    parameters,
    specialInformation,
    transparentData,
  });
  return state;
}
