import { EMPTY } from '@septet/core';
import { checksumHolds } from '@septet/osi/codecs/fletcher';
import { breakNetwork, dispatch } from './dispatch.ts';
import type { Out } from './events.ts';
import { attach, detach, retire } from './procedures/assignment.ts';
import { errorTpdu, protocolError } from './procedures/errors.ts';
import { receiveRequest, refuse } from './procedures/establishment.ts';
import { endRecovery, recoverFromDisconnect } from './procedures/recovery.ts';
import { callerKey } from './procedures/references.ts';
import { confirmRelease } from './procedures/release.ts';
import { answerRepetition } from './procedures/repetition.ts';
import { reply } from './procedures/transfer.ts';
import { keepHeader } from './procedures/transparency.ts';
import type { Connection, Entity, NetworkConnection, Origin } from './state.ts';
import { checkValidity, lacksChecksum } from './validity.ts';
import { decodeTpdu } from './wire/decode.ts';
import { nameOf, separate, uint16At } from './wire/header.ts';
import { ChecksumError, REASON, REJECT_CAUSE, TpduError, type Tpdu } from './wire/tpdu.ts';

const STRICT = {};
const TOLERANT = { tolerant: true };

/** A TCP address without its port. */
export function hostOf(address: string): string {
  return address.replace(/:\d+$/, '');
}

/** Association of TPDUs with transport connections (6.9). Nothing in an NSDU is trusted after an invalid TPDU. */
export function receiveNsdu(entity: Entity, origin: Origin, nsdu: Uint8Array, out: Out): void {
  for (const octets of soleUser(origin)?.terms.protocolClass === 0 ? [nsdu] : separate(nsdu)) {
    let connection: Connection | undefined;
    try {
      const tpdu = keepHeader(decodeTpdu(octets, out.config.network === 'tcp' ? TOLERANT : STRICT), octets, out);
      connection = associate(entity, origin, tpdu, out);
      if (connection) deliver(connection, tpdu, octets.length, out);
    } catch (error) {
      if (!(error instanceof TpduError)) throw error;
      if (connection) return protocolError(connection, error, octets, out);
      return undecodable(entity, origin, octets, error, out);
    }
  }
}

/** The class 0 or class 1 connection that has this network connection to itself. */
function soleUser({ network }: Origin): Connection | undefined {
  const first = network?.assigned[0];
  return first && first.terms.protocolClass <= 1 ? first : undefined;
}

function deliver(connection: Connection, tpdu: Tpdu, length: number, out: Out): void {
  const { terms, recovery } = connection;
  checkValidity(connection, tpdu, length, out);
  if (terms.protocolClass === 4) {
    connection.resequencing.lastHeard = out.now;
    recovery.attempts = 0;
  } else if (recovery.phase !== 'none') {
    endRecovery(connection, tpdu, out);
  }
  if (!dispatch(connection, tpdu, out) && connection.state !== 'closed') {
    throw new TpduError(`a ${tpdu.name} is out of place in the state ${connection.state}`, 1, REJECT_CAUSE.tpduType);
  }
}

/** 6.9.4.2. A TPDU that belongs to no connection is dealt with here. */
function associate(entity: Entity, origin: Origin, tpdu: Tpdu, out: Out): Connection | undefined {
  const sole = soleUser(origin);
  if (sole && (sole.terms.protocolClass === 0 || tpdu.name === 'DT' || tpdu.name === 'AK')) return sole;

  const byCaller = tpdu.name === 'CR' || (tpdu.name === 'DR' && tpdu.destination === 0);
  const connection = byCaller
    ? entity.byCaller.get(callerKey(origin.peer, tpdu.source))
    : entity.connections.get(tpdu.destination);
  if (lacksChecksum(connection, tpdu, out)) return void out.drop('checksum');
  if (connection && isFromPeer(connection, tpdu) && arrivesRightly(connection, origin, tpdu, out)) return connection;

  if (tpdu.name === 'CR') {
    if (connection) refuse(entity, origin, tpdu, REASON.duplicateReference, out);
    else if (!answerRepetition(entity, origin, tpdu, out)) receiveRequest(entity, origin, tpdu, out);
  } else if (tpdu.name === 'CC') {
    const { source: destination, destination: source, checksum } = tpdu;
    const reason = REASON.mismatchedReferences;
    reply(origin, { name: 'DR', destination, source, reason, checksum, userData: EMPTY }, out);
  } else if (tpdu.name === 'DR') {
    confirmRelease(origin, tpdu, out);
  } else {
    out.drop('unknown reference');
  }
  return undefined;
}

/** 6.9.4.2 c to e: the source reference is the expected one, or none is expected yet. */
function isFromPeer(connection: Connection, tpdu: Tpdu): boolean {
  const { peerReference, established, terms } = connection;
  if (tpdu.name === 'CR') return !established || terms.protocolClass % 2 === 0;
  if (tpdu.name === 'DR' && tpdu.destination === 0) return !established;
  if (!('source' in tpdu) || tpdu.source === peerReference) return true;
  return peerReference === 0 && tpdu.name !== 'DC';
}

/** 6.9.4.2 b. A TPDU on a network connection that is new to its connection may perform an assignment. */
function arrivesRightly(connection: Connection, { peer, network }: Origin, tpdu: Tpdu, out: Out): boolean {
  // The network may report the called address in another notation, so a reference alone must do for the initiator.
  if (!network) return connection.initiator || peer === connection.peer;
  if (connection.networks.includes(network)) return true;
  const { protocolClass } = connection.terms;
  if (out.config.network === 'tcp') {
    const expedited = protocolClass === 2 && (tpdu.name === 'ED' || tpdu.name === 'EA');
    if (!expedited || hostOf(peer) !== hostOf(connection.peer) || network.assigned.length > 0) return false;
  } else if (peer !== connection.peer || protocolClass === 0 || protocolClass === 2) {
    return false;
  } else if (protocolClass !== 4 && !leaveFor(connection, network, tpdu, out)) {
    return false;
  }
  attach(connection, network, out);
  return true;
}

/** The initiator of a class 1 or 3 connection has reassigned it, perhaps before the failure was signalled here. */
function leaveFor(connection: Connection, network: NetworkConnection, { name }: Tpdu, out: Out): boolean {
  const { recovery, entity } = connection;
  const [former] = connection.networks;
  if (connection.initiator || recovery.abandoned.includes(network.channel)) return false;
  if (!former) return true;
  if (!['CR', 'DR', 'RJ', 'ED'].includes(name)) return false;
  recovery.abandoned = [...recovery.abandoned.filter((channel) => entity.networks.has(channel)), former.channel];
  detach(connection, former, out);
  recoverFromDisconnect(connection, undefined, out);
  return true;
}

/** 6.9.4.1, and 6.6.3 for an invalid CR. */
function undecodable(entity: Entity, origin: Origin, octets: Uint8Array, error: TpduError, out: Out): void {
  const { network } = origin;
  const name = nameOf(octets);
  const named = name === 'CR' || octets.length < 4 ? undefined : entity.connections.get(uint16At(octets, 2));
  const connection = soleUser(origin) ?? (!network || named?.networks.includes(network) ? named : undefined);
  const checked =
    !network ||
    (name === 'CR' && (octets[6] ?? 0) >> 4 === 4) ||
    network.assigned.some(({ terms }) => terms.protocolClass === 4);
  if (checked && (error instanceof ChecksumError || !checksumHolds(octets))) {
    out.drop('checksum');
  } else if (connection) {
    protocolError(connection, error, octets, out);
  } else if (name === 'CR' && octets.length >= 7 && !(error instanceof ChecksumError)) {
    out.warn(`A peer sent an invalid CR: ${error.message}.`);
    reply(origin, { ...errorTpdu(error, octets), destination: uint16At(octets, 4), checksum: checked }, out);
    if (network?.assigned.length === 0) retire(entity, network, out);
  } else if (network) {
    const explanation = `The peer sent an NSDU that cannot be decoded: ${error.message}.`;
    out.warn(explanation);
    breakNetwork(entity, network, explanation, out);
  } else {
    out.drop('undecodable');
  }
}
