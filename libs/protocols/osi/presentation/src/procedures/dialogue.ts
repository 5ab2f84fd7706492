import { confirmPoint, DialogueError, giveTokens, LONGEST, requireLength } from '@septet/osi/codecs/dialogue';
import { requireSomeTokens, setPoint, startUnit } from '@septet/osi/codecs/dialogue';
import type { Connection, On, Out, State } from '../connection.ts';

// The dialogue services add nothing to the session's (3.4.6). They are followed here so that a user's mistake is
// refused to the user, and so that the tokens and serial numbers are known.

export function requestGive({ dialogue }: Connection, request: On<'P-TOKENS-GIVE.request'>, out: Out): void {
  giveTokens(dialogue, 'here', request.tokens);
  out.down({ ...request, name: 'S-TOKENS-GIVE.request' });
}

export function indicateGive({ dialogue }: Connection, indication: On<'S-TOKENS-GIVE.indication'>, out: Out): void {
  giveTokens(dialogue, 'there', indication.tokens);
  out.up({ ...indication, name: 'P-TOKENS-GIVE.indication' });
}

export function requestPlease({ dialogue }: Connection, request: On<'P-PLEASE.request'>, out: Out): void {
  requireSomeTokens(dialogue, request.tokens);
  requireLength(request.userData, LONGEST.please);
  out.down({ ...request, name: 'S-PLEASE.request' });
}

export function indicatePlease(_connection: Connection, indication: On<'S-PLEASE.indication'>, out: Out): void {
  out.up({ ...indication, name: 'P-PLEASE.indication' });
}

export function requestSync({ dialogue }: Connection, request: On<'P-SYNC.request'>, out: Out): void {
  requireNormal(request);
  requireLength(request.userData, LONGEST.synchronize);
  setPoint(dialogue, 'here', 'minor');
  out.down({ ...request, name: 'S-SYNC.request' });
}

export function indicateSync({ dialogue }: Connection, indication: On<'S-SYNC.indication'>, out: Out): void {
  requireNormal(indication);
  dialogue.nextSerialNumber = indication.serialNumber ?? dialogue.nextSerialNumber;
  setPoint(dialogue, 'there', 'minor');
  out.up({ ...indication, name: 'P-SYNC.indication' });
}

export function respondSync({ dialogue }: Connection, response: On<'P-SYNC.response'>, out: Out): void {
  requireLength(response.userData, LONGEST.synchronize);
  confirmPoint(dialogue, 'there', response.serialNumber);
  out.down({ ...response, name: 'S-SYNC.response' });
}

export function confirmSync(_connection: Connection, confirm: On<'S-SYNC.confirm'>, out: Out): void {
  out.up({ ...confirm, name: 'P-SYNC.confirm' });
}

export function requestEndUnit({ dialogue }: Connection, request: On<'P-END-DU.request'>, out: Out): State {
  requireLength(request.userData, LONGEST.synchronize);
  setPoint(dialogue, 'here', 'major');
  out.down({ ...request, name: 'S-END-DU.request' });
  return 'endingUnit';
}

export function indicateEndUnit({ dialogue }: Connection, indication: On<'S-END-DU.indication'>, out: Out): State {
  setPoint(dialogue, 'there', 'major');
  out.up({ ...indication, name: 'P-END-DU.indication' });
  return 'awaitingEndUnitResponse';
}

export function respondEndUnit({ dialogue }: Connection, response: On<'P-END-DU.response'>, out: Out): State {
  requireLength(response.userData, LONGEST.synchronize);
  startUnit(dialogue);
  out.down({ ...response, name: 'S-END-DU.response' });
  return 'data';
}

export function confirmEndUnit({ dialogue }: Connection, confirm: On<'S-END-DU.confirm'>, out: Out): State {
  startUnit(dialogue);
  out.up({ ...confirm, name: 'P-END-DU.confirm' });
  return 'data';
}

/** 2.2.1.7. */
function requireNormal({ type }: On<'P-SYNC.request' | 'S-SYNC.indication'>): void {
  if (type !== 'normal') throw new DialogueError('only normal synchronization points are allowed');
}
