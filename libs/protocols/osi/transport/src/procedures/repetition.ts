// A CR is repeated by T1 in class 4, and after a network failure in classes 1 and 3. The standard recognizes it only
// while its connection exists. Here it is also recognized afterwards, so that the called user hears of one call once.
import { EMPTY, hash } from '@septet/core';
import type { Out } from '../events.ts';
import type { Connection, Entity, NetworkConnection, Origin, RecentCall } from '../state.ts';
import { encodeTpdu } from '../wire/encode.ts';
import { REASON, type ConnectTpdu, type DisconnectRequest } from '../wire/tpdu.ts';
import { retire } from './assignment.ts';
import { callerKey, REFERENCES } from './references.ts';
import { reply } from './transfer.ts';

const keyOf = ({ peer, peerReference }: Connection): string => callerKey(peer, peerReference);
const digestOf = (request: ConnectTpdu): number => hash(encodeTpdu(request));

/** Class 4 repeats a CR for at most L, and freezes its reference for longer than that. It needs no timer. */
export function rememberCall(connection: Connection, request: ConnectTpdu, out: Out): void {
  const { referenceTime, responseTime } = out.config;
  const calls = (connection.entity.recentCalls ??= new Map<string, RecentCall>());
  calls.delete(keyOf(connection));
  for (const [key, { until }] of calls) {
    if (until > out.now && calls.size < REFERENCES / out.partition.count) break;
    calls.delete(key);
  }
  const timed = request.protocolClass === 4;
  const until = out.now + (timed ? referenceTime : responseTime + connection.recovery.waitTime);
  calls.set(keyOf(connection), { digest: digestOf(request), timed, until });
}

/**
 * The caller has had its CC, so its CR can now come only from the network's delay. To remember it for longer would
 * refuse the new call of an entity that has restarted, and knows nothing of its frozen references.
 */
export function confirmCall(connection: Connection, out: Out): void {
  const call = connection.entity.recentCalls?.get(keyOf(connection));
  if (call) call.until = Math.min(call.until, out.now + 2 * out.config.nsduLifetime);
}

export function rememberRefusal(connection: Connection, refusal: DisconnectRequest, out: Out): void {
  const call = connection.entity.recentCalls?.get(keyOf(connection));
  if (!call) return;
  call.refusal = { ...refusal, userData: Uint8Array.from(refusal.userData) };
  call.refusedOn = connection.networks[0]?.channel;
  if (!call.timed) call.until = out.now + connection.recovery.waitTime;
}

/** The connection has closed. Its caller may use the reference again at once, unless its CR can still come. */
export function concludeCall(connection: Connection): void {
  const { entity, established, terms } = connection;
  const call = entity.recentCalls?.get(keyOf(connection));
  const repeatable = established ? terms.protocolClass === 4 : call?.timed || call?.refusal;
  if (!repeatable) entity.recentCalls?.delete(keyOf(connection));
}

/** The network connection has been reset or has failed, which may have lost the refusals that were on it. */
export function doubtRefusals({ recentCalls }: Entity, { channel }: NetworkConnection): void {
  for (const call of recentCalls?.values() ?? []) if (call.refusedOn === channel) call.refusedOn = undefined;
}

/** In classes 1 and 3 a caller that has had the refusal need not freeze its reference (6.18.2.2 d). */
function refusalArrived({ timed, refusedOn }: RecentCall, entity: Entity, { network }: Origin): boolean {
  return !timed && refusedOn !== undefined && (refusedOn === network?.channel || !entity.networks.has(refusedOn));
}

/** Answers a CR whose call is over, as it was answered before. Returns false for the CR of a new call. */
export function answerRepetition(entity: Entity, origin: Origin, request: ConnectTpdu, out: Out): boolean {
  const { source, checksum } = request;
  const call = entity.recentCalls?.get(callerKey(origin.peer, source));
  if (!call || call.until <= out.now || call.digest !== digestOf(request)) return false;
  if (refusalArrived(call, entity, origin)) return false;
  const reason = REASON.duplicateReference;
  reply(origin, call.refusal ?? { name: 'DR', destination: source, source: 0, reason, checksum, userData: EMPTY }, out);
  call.refusedOn = origin.network?.channel;
  out.drop('repeated CR');
  if (origin.network?.assigned.length === 0) retire(entity, origin.network, out);
  return true;
}
