import { equalOctets, type Machine } from '@septet/core';
import { isMulticast, NETWORK_LSAP } from '@septet/osi/codecs/ethernet';
import { Directory } from './directory.ts';
import { complain, discard, unsupportedOption } from './discard.ts';
import { accept, expireReassemblies } from './receiving.ts';
import { forward, originate } from './sending.ts';
import type { ClnpTypes, Entity, NextHop, Out } from './types.ts';
import { sameEntity } from './wire/address.ts';
import { dataUnitOfSegment, decodePdu } from './wire/decode.ts';
import { reasonOf } from './wire/dissect.ts';
import { AT, ClnpError, FULL_PROTOCOL, INACTIVE_SUBSET, type Pdu } from './wire/pdu.ts';

/** The station address stands for the source NSAP (6.3). */
function acceptInactive(octets: Uint8Array, from: NextHop, out: Out): void {
  const source = Directory.of(out.config).nameOfStation(from);
  if (source === undefined) return out.drop('source unknown');
  out.up({ name: 'N-UNITDATA.indication', destination: out.config.host, source, userData: octets.subarray(1) });
}

/** The Header Format Analysis function (6.3). `station` is the address that the frame was sent to. */
function analyse(entity: Entity, octets: Uint8Array, from: NextHop, station: string, out: Out): void {
  let pdu: Pdu;
  try {
    pdu = decodePdu(octets);
  } catch (error) {
    if (!(error instanceof ClnpError)) throw error;
    if (!error.header || isMulticast(station)) return out.drop(error.reason);
    return discard(entity, { pdu: error.header, octets, from }, error.reason, error.offset, out);
  }
  const directory = Directory.of(out.config);
  const received = { pdu, octets, from };
  const arrived = (pdu.type === 'DT' ? equalOctets : sameEntity)(pdu.destination, directory.address);
  // Every station gets a multicast frame, so relaying or reporting it would multiply it.
  if (!arrived && isMulticast(station)) return;
  const unsupported = unsupportedOption(pdu);
  if (unsupported) return discard(entity, received, unsupported.reason, unsupported.offset, out);
  if (!arrived) return forward(entity, received, out);
  if (pdu.type === 'DT') return accept(entity, received, out);
  if (pdu.type !== 'ER') return discard(entity, received, 'unsupported option', AT.type, out);
  out.count('error_reports_received');
  complain(entity, `${directory.nameOf(pdu.source)} discarded a datagram: ${reasonOf(pdu)}.`, out);
}

export const clnpMachine: Machine<ClnpTypes> = {
  scope: 'partitioned',
  stateVersion: 1,

  partitionOf: (primitive) => (primitive.name === 'L-DATA.indication' ? dataUnitOfSegment(primitive.lsdu) : undefined),

  create: (out) => ({
    // A restarted entity must not repeat the identifiers whose segments its peers may still hold.
    dataUnits: Math.floor(out.random() * 0x10000),
    pending: new Map(),
    begun: 0,
    reserved: 0,
    rate: { second: -1, reports: 0, warnings: 0 },
  }),

  fromAbove: originate,

  fromBelow(entity, { destination, source, recipientLsap, destinationLsap, lsdu }, out, port) {
    if ((recipientLsap ?? destinationLsap) !== NETWORK_LSAP) return out.drop('other protocol');
    const from = { port, station: source };
    if (lsdu[0] === FULL_PROTOCOL) analyse(entity, lsdu, from, destination, out);
    else if (lsdu[0] === INACTIVE_SUBSET) acceptInactive(lsdu, from, out);
    else out.drop('other protocol');
  },

  onTimer: (entity, _timer, out) => expireReassemblies(entity, out),
};
