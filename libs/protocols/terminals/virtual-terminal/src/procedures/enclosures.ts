import type { Diagnostic, Enclosure } from '@septet/primitives/vt';
import type { Connection, On, Out, State } from '../connection.ts';
import { conclude } from '../environment/draft.ts';
import { redefine, type Environment } from '../environment/environment.ts';
import { settingsOf } from '../environment/settings.ts';
import { diagnosticFor, Invalid, isFailure, REASONS } from '../wire/diagnostic.ts';
import { encodeMessage } from '../wire/encode.ts';
import type { Contents } from '../wire/message.ts';
import { deliver, install, resume, prepare, type Role } from './common.ts';

const NOT_ENTERED: Diagnostic = { severity: 'warning', reason: REASONS['negotiation enclosure not entered'] };

/** The environment after leaving the current enclosure. Throws if the exit conditions do not hold. */
function exit({ draft, environment }: Connection, { action, destination }: Contents): Environment {
  if (!draft || action === 'restore') return environment;
  const concluded = conclude(draft);
  settingsOf(concluded.values);
  if (concluded.subset === 'd' || destination === 'transfer') return concluded;
  throw new Invalid('only subset D has enclosures other than transfer', 'conflicting parameter value');
}

/** What the draft starts from. A profile alone does not lower the subset. Throws if the entry conditions do not hold. */
function entry(environment: Environment, { initial }: Contents): Environment {
  const subsets = initial?.subsets.length ? initial.subsets : [environment.subset];
  const start = redefine(environment, { ...initial, subsets });
  settingsOf(start.values);
  return start;
}

/** The three outcomes of table D/8. */
function reached({ enclosure, request }: Connection, diagnostic: Diagnostic | undefined): Enclosure {
  if (isFailure(diagnostic)) return enclosure;
  return diagnostic?.severity === 'warning' ? 'null' : (request.destination ?? 'null');
}

function change(connection: Connection, diagnostic: Diagnostic | undefined, role: Role, out: Out): State {
  const { request } = connection;
  if (!isFailure(diagnostic)) {
    const destination = reached(connection, diagnostic);
    const environment = exit(connection, { ...request, destination });
    connection.draft =
      destination === 'negotiation' ? { environment: entry(environment, request), cycles: new Map() } : undefined;
    connection.enclosure = destination;
    if (destination === 'transfer' || environment !== connection.environment) install(connection, environment, out);
  }
  connection.request = {};
  return resume(connection, role);
}

export function request(connection: Connection, primitive: On<'VT-CHANGE-ENCLOSURE.request'>, out: Out): State {
  const action = connection.draft && (primitive.action ?? 'switch');
  const [userData, sent] = prepare({ ...primitive, name: 'CEQ', action });
  const environment = exit(connection, sent);
  if (sent.destination === 'negotiation') entry(environment, sent);
  connection.request = sent;
  out.down({ name: 'S-DATA.request', userData });
  return 'changeA';
}

export function receive(connection: Connection, message: On<'CEQ'>, out: Out): State | undefined {
  const { action, initial, specialInformation, transparentData } = message;
  let { destination = 'null' } = message;
  let environment: Environment | undefined;
  try {
    environment = exit(connection, message);
    if (destination === 'negotiation') entry(environment, message);
  } catch (error) {
    if (!environment || !(error instanceof Invalid)) return void refuse(connection, error, out);
    destination = 'null';
  }
  connection.request = destination === message.destination ? message : { ...message, diagnostic: NOT_ENTERED };
  deliver(connection, out);
  out.up({ name: 'VT-CHANGE-ENCLOSURE.indication', destination, action, initial, specialInformation, transparentData });
  return 'changeB';
}

/** The entity itself answers a CEQ that it cannot carry out (3.2.4). */
export function refuse(connection: Connection, error: unknown, out: Out): void {
  const userData = encodeMessage({ name: 'CER', diagnostic: diagnosticFor(error), destination: connection.enclosure });
  deliver(connection, out);
  out.down({ name: 'S-TYPED-DATA.request', userData });
}

export function respond(connection: Connection, response: On<'VT-CHANGE-ENCLOSURE.response'>, out: Out): State {
  const diagnostic = isFailure(response.diagnostic)
    ? response.diagnostic
    : (connection.request.diagnostic ?? response.diagnostic);
  const destination = reached(connection, diagnostic);
  const userData = encodeMessage({ ...response, name: 'CER', diagnostic, destination });
  const state = change(connection, diagnostic, 'B', out);
  out.down({ name: 'S-TYPED-DATA.request', userData });
  return state;
}

export function confirm(connection: Connection, message: On<'CER'>, out: Out): State {
  const { transparentData } = message;
  const fellShort = message.destination === 'null' && reached(connection, message.diagnostic) !== 'null';
  const diagnostic = fellShort && !isFailure(message.diagnostic) ? NOT_ENTERED : message.diagnostic;
  const destination = reached(connection, diagnostic);
  if ((message.destination ?? destination) !== destination) {
    throw new Invalid('CER names an enclosure that its diagnostic rules out', 'conflicting parameter value');
  }
  const state = change(connection, diagnostic, 'A', out);
  out.up({ name: 'VT-CHANGE-ENCLOSURE.confirm', diagnostic, destination, transparentData });
  return state;
}
