import { EMPTY, printable } from '@septet/core';
import { LONGEST } from '@septet/osi/codecs/dialogue';
import type { Diagnostic, Subset } from '@septet/primitives/vt';
import { ADDRESS_PREFIX, type Connection, type On, type Out, type State } from '../connection.ts';
import { establish, type Environment } from '../environment/environment.ts';
import { settingsOf } from '../environment/settings.ts';
import { describeDiagnostic, diagnosticFor, failure, Invalid, isFailure } from '../wire/diagnostic.ts';
import { encodeMessage } from '../wire/encode.ts';
import type { Contents } from '../wire/message.ts';
import { decodeExpected, finish, install, prepare, resume, type Role } from './common.ts';

/** Clause 2.3.3.1. */
const LONGEST_USER_DATA = 36;
/** Room for the longest protocol element. */
export const SMALLEST_MESSAGE = 32;
export const USER_NAME = /^[!-~]{1,13}$/;

function addressOf(user: string): Uint8Array {
  if (!USER_NAME.test(user)) throw new Invalid('the name of a user has 1 to 13 ASCII characters, and no space');
  return Uint8Array.from(ADDRESS_PREFIX + user, (character) => character.charCodeAt(0));
}

function userOf(address: Uint8Array): string {
  return String.fromCharCode(...address).replace(ADDRESS_PREFIX, '');
}

function requireUserData({ transparentData = EMPTY, specialConventions }: Contents): void {
  const limit = LONGEST_USER_DATA - (specialConventions ? 2 + specialConventions.length : 0);
  if (transparentData.length > limit) {
    throw new Invalid(
      `its transparent data has ${transparentData.length} octets, but there is room for ${Math.max(0, limit)}`,
    );
  }
}

function agreed({ fixed, initial }: Contents, subset?: Subset): Environment {
  const environment = establish(fixed, initial, subset);
  settingsOf(environment.values);
  return environment;
}

/** Conditions C1 and C2: only subset D without a profile starts outside the transfer enclosure. */
function begin(connection: Connection, environment: Environment, role: Role, out: Out): State {
  connection.request = {};
  connection.enclosure = environment.subset === 'd' && environment.values.size === 0 ? 'null' : 'transfer';
  install(connection, environment, out);
  return resume(connection, role);
}

function heedSsduSize(connection: Connection, stated: number | undefined): void {
  if (stated) connection.messageSize = Math.max(SMALLEST_MESSAGE, Math.min(connection.messageSize, stated));
}

export function requestConnect(connection: Connection, request: On<'VT-CONNECT.request'>, out: Out): State {
  const { calledHost, calledUser, callingUser, fixed = { subsets: [] } } = request;
  if (!calledHost) throw new Invalid('it names no called host');
  requireUserData(request);
  const [userData, sent] = prepare({ ...request, name: 'CNQ', fixed }, LONGEST.connect);
  agreed(sent);
  const addresses = {
    calledAddress: addressOf(calledUser),
    callingAddress: callingUser ? addressOf(callingUser) : undefined,
  };
  connection.request = { fixed: sent.fixed, initial: sent.initial };
  connection.peer = printable(calledHost);
  out.down({ name: 'S-CONNECT.request', calledHost, ...addresses, subset: 'e', userData });
  return 'connectA';
}

export function receiveConnect(connection: Connection, indication: On<'S-CONNECT.indication'>, out: Out): State {
  const { callingHost, callingAddress, tokens } = indication;
  connection.peer = printable(callingHost ?? connection.peer);
  try {
    const positions = [tokens?.data, tokens?.synchronize, tokens?.terminate];
    if (indication.subset !== 'e' || positions.some((position) => position !== 'initiator')) {
      throw new Invalid('it needs session subset E, with the tokens at the initiator', 'unsupported parameter value');
    }
    const { fixed, initial, specialConventions, transparentData } = decodeExpected('CNQ', indication.userData);
    connection.request = { fixed, initial };
    agreed(connection.request);
    connection.nextSerialNumber = indication.initialSerialNumber ?? 0;
    heedSsduSize(connection, indication.maxSsduToInitiator);
    out.up({
      name: 'VT-CONNECT.indication',
      calledHost: out.config.host,
      callingHost,
      calledUser: userOf(indication.calledAddress),
      callingUser: callingAddress?.length ? userOf(callingAddress) : undefined,
      ...{ fixed, initial, specialConventions, transparentData },
    });
    return 'connectB';
  } catch (error) {
    const diagnostic = diagnosticFor(error);
    out.warn(`refused a virtual terminal connection from ${connection.peer}: ${(error as Error).message}`);
    return refuse(diagnostic, out);
  }
}

export function refuse(diagnostic: Diagnostic, out: Out): State {
  out.down({ name: 'S-CONNECT.response', result: 'reject', userData: encodeMessage({ name: 'CNR', diagnostic }) });
  return finish(out);
}

export function respondConnect(connection: Connection, response: On<'VT-CONNECT.response'>, out: Out): State {
  const { diagnostic, specialConventions, transparentData } = response;
  const message = { name: 'CNR', diagnostic, specialConventions, transparentData } as const;
  requireUserData(response);
  if (diagnostic && diagnostic.severity !== 'success') {
    const [userData] = prepare({ ...message, diagnostic: { ...diagnostic, severity: 'failure' } }, LONGEST.connect);
    out.down({ name: 'S-CONNECT.response', result: 'reject', userData });
    return finish(out);
  }
  const environment = agreed(connection.request, response.subset);
  const chosen = { subsets: [environment.subset] };
  const definitions = connection.request.fixed?.subsets.length
    ? { fixed: chosen }
    : { fixed: { subsets: [] }, initial: chosen };
  const [userData] = prepare({ ...message, ...definitions }, LONGEST.connect);
  out.down({ name: 'S-CONNECT.response', result: 'accept', userData });
  return begin(connection, environment, 'B', out);
}

export function confirmConnect(connection: Connection, confirm: On<'S-CONNECT.confirm'>, out: Out): State {
  const { result, userData } = confirm;
  const answer: Contents = result === 'reject' && userData.length === 0 ? {} : decodeExpected('CNR', userData);
  const { diagnostic, fixed, initial, specialConventions, transparentData } = answer;
  const confirmation = { name: 'VT-CONNECT.confirm', diagnostic, specialConventions, transparentData } as const;
  if (result === 'reject') {
    const explanation = diagnostic
      ? `${connection.peer} refused the connection: ${describeDiagnostic(diagnostic)}`
      : confirm.explanation;
    out.up({
      ...confirmation,
      diagnostic: { ...(diagnostic ?? failure('no reason provided')), severity: 'failure' },
      explanation,
    });
    return finish(out);
  }
  if (isFailure(diagnostic))
    throw new Invalid('a CNR that fails came with an acceptance', 'conflicting parameter value');
  const environment = agreed(connection.request, fixed?.subsets[0] ?? initial?.subsets[0]);
  connection.nextSerialNumber = confirm.initialSerialNumber ?? 0;
  heedSsduSize(connection, confirm.maxSsduToAcceptor);
  const state = begin(connection, environment, 'A', out);
  out.up({ ...confirmation, subset: environment.subset });
  return state;
}
