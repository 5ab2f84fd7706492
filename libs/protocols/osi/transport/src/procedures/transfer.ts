import { enqueue, type Cause, type Provenance } from '@septet/core';
import type { Out } from '../events.ts';
import type { Connection, NetworkConnection, Origin } from '../state.ts';
import { encodeTpdu } from '../wire/encode.ts';
import type { Tpdu } from '../wire/tpdu.ts';

/** TPDU transfer (6.2). */
export function sendNsdu({ peer, network }: Origin, userData: Uint8Array, out: Out, provenance?: Provenance): void {
  if (network) {
    out.send(network.channel, { name: 'N-DATA.request', userData, confirmationRequest: false }, provenance);
  } else if (out.config.network === 'connectionless') {
    out.down({ name: 'N-UNITDATA.request', destination: peer, source: '', userData }, provenance);
  }
}

/** For a TPDU that may be a retransmission. One whose user has left counts against no other user's connection. */
export function resending({ user = '' }: Connection, cause: Cause, retransmission: boolean): Provenance {
  return { cause, retransmission, user };
}

/** Answers a TPDU that belongs to no connection. A peer that does not read gets no more answers. */
export function reply(origin: Origin, tpdu: Tpdu, out: Out): void {
  if (origin.network && out.congested(origin.network.channel)) out.drop('network congested');
  else sendNsdu(origin, encodeTpdu(tpdu), out);
}

/** The network connection for the next TPDU, if one may be sent. A split connection takes its own in turn (6.23). */
export function networkFor(connection: Connection, out: Out): NetworkConnection | undefined {
  const { networks, recovery, terms, established } = connection;
  if (recovery.phase === 'waiting') return undefined;
  if (networks.length < 2 || terms.protocolClass !== 4 || !established) {
    return networks[0]?.open ? networks[0] : undefined;
  }
  const open = networks.filter((network) => network.open);
  const chosen = open.find((network) => !out.congested(network.channel)) ?? open[0];
  if (chosen) connection.networks = [...networks.filter((network) => network !== chosen), chosen];
  return chosen;
}

export function canSendData({ networks }: Connection, out: Out): boolean {
  if (out.config.network === 'connectionless') return true;
  for (const network of networks) if (network.open && !out.congested(network.channel)) return true;
  return false;
}

/** While there is no network connection, nothing is sent: the class's recovery makes up for it. */
export function transmit(connection: Connection, nsdu: Uint8Array, out: Out, provenance?: Provenance): void {
  sendNsdu({ peer: connection.peer, network: networkFor(connection, out) }, nsdu, out, provenance);
}

/** Transmits a CC or a DT. Where receipt confirmation is selected, it will acknowledge the DTs below `edge` (6.13). */
export function transmitRetained(
  connection: Connection,
  userData: Uint8Array,
  edge: number,
  out: Out,
  provenance: Provenance,
): void {
  if (!connection.terms.receiptConfirmation) return transmit(connection, userData, out, provenance);
  const network = networkFor(connection, out);
  if (!network) return;
  enqueue(network.unconfirmed, { reference: connection.reference, edge });
  out.send(network.channel, { name: 'N-DATA.request', userData, confirmationRequest: true }, provenance);
}

/** Transmits an ED or an EA. */
export function transmitExpedited(connection: Connection, tpdu: Tpdu, out: Out, provenance?: Provenance): void {
  const userData = encodeTpdu(tpdu);
  const network = connection.terms.networkExpedited ? networkFor(connection, out) : undefined;
  if (network?.expedited) out.send(network.channel, { name: 'N-EXPEDITED-DATA.request', userData }, provenance);
  else transmit(connection, userData, out, provenance);
}

/** Transmits the connection's CR, CC or DR, for the first time or again. */
export function transmitControl(connection: Connection, out: Out): void {
  const { retained } = connection;
  if (!retained) return;
  const provenance = resending(connection, retained.cause, retained.sent);
  const octets = encodeTpdu(retained.tpdu);
  retained.sent = true;
  if (retained.tpdu.name === 'CC') transmitRetained(connection, octets, 0, out, provenance);
  else transmit(connection, octets, out, provenance);
}

/** The fields by which every TPDU of an established connection reaches the peer. */
export function addressed({ peerReference, terms }: Connection): { destination: number; checksum: boolean } {
  return { destination: peerReference, checksum: terms.checksum };
}
