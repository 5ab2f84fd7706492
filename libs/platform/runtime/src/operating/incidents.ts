import type { BusHop } from '@septet/bus';
import { printable, type Primitive } from '@septet/core';

const RESET = /(RESET|EXCEPTION)\.indication$/;

/** What the usual names say of a primitive to a user: that it reports a reset or an abort. */
export function looksLikeIncident(primitive: Primitive): boolean {
  const { name, explanation, originator, released, reason } = primitive as Primitive & Record<string, unknown>;
  if (name.endsWith('ABORT.indication') || RESET.test(name)) return true;
  // A reason without an originator is a code of the protocol's, which only its machine can judge.
  if (reason !== undefined && originator === undefined) return false;
  return name.endsWith('DISCONNECT.indication') && !!explanation && originator !== 'user' && released !== true;
}

export function describeIncident({ id, state }: Pick<BusHop, 'id' | 'state'>, primitive: Primitive): string {
  const { name, explanation, outcome } = primitive as Primitive & Record<string, unknown>;
  const party = state.usage?.peer || state.usage?.host;
  const peer = party ? ` with ${party}` : '';
  const cause = [explanation, outcome].find((text) => typeof text === 'string' && text !== '') as string | undefined;
  const event = `Connection ${id}${peer} was ${RESET.test(name) ? 'reset' : 'aborted'} (${name})`;
  return printable(cause ? `${event}: ${cause.replace(/\.?$/, '.')}` : `${event}.`);
}
