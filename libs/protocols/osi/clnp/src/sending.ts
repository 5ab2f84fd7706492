import { allocate, concat, printable } from '@septet/core';
import type { NUnitdata } from '@septet/primitives/datagram';
import { Directory, transmit } from './directory.ts';
import { complain, discard, type Received } from './discard.ts';
import type { Entity, NextHop, Out } from './types.ts';
import { sameEntity } from './wire/address.ts';
import { alterOctet } from './wire/checksum.ts';
import { derivePdu, encodePdu } from './wire/encode.ts';
import { afterAddresses, AT, INACTIVE_SUBSET, SEGMENTATION_LENGTH } from './wire/pdu.ts';
import type { Header, Pdu, Segmentation } from './wire/pdu.ts';

/** The largest NS-Userdata (5.4). */
export const LONGEST_NSDU = 64_512;
/** Every subnetwork carries a PDU of this size whole (5.5.3). */
export const ALWAYS_CARRIED = 512;

const INACTIVE_HEADER = Uint8Array.of(INACTIVE_SUBSET);
const NO_OPTIONS: Header['options'] = [];

/** Each partition has the identifiers that leave its index as their remainder, and takes them in turn. */
function nextDataUnit(entity: Entity, { partition }: Out): number {
  entity.dataUnits = (entity.dataUnits + 1) % Math.floor(0x10000 / partition.count);
  return entity.dataUnits * partition.count + partition.index;
}

/** Where the segment that begins at `start` ends. Each holds 8 octets or more, and offsets are multiples of 8 (6.7). */
function endOfSegment(start: number, length: number, room: number): number {
  if (length - start <= room) return length;
  return start + (Math.min(room, length - start - 8) & ~7);
}

/** The PDU Composition function (6.1), with segmentation at the source. */
export function originate(entity: Entity, { destination: name, userData }: NUnitdata, out: Out): void {
  const { config } = out;
  const directory = Directory.of(config);
  const refuse = (reason: string, message: string): void => {
    out.drop(reason);
    complain(entity, `A datagram for "${printable(name.slice(0, 64))}" was dropped: ${message}`, out);
  };
  const destination = directory.resolve(name);
  if (!destination) return refuse('destination unknown', 'no host has that name. Add it to the "peers" of clnp.');
  if (userData.length > LONGEST_NSDU) return refuse('too long', `it has more than ${LONGEST_NSDU} octets.`);
  if (destination.name === config.host) {
    return out.up({ name: 'N-UNITDATA.indication', destination: config.host, source: config.host, userData });
  }
  const { nextHop } = destination;
  if (!nextHop) return refuse('destination unreachable', 'no route leads there. Add one to the "routes" of clnp.');

  const addresses = { destination: destination.address, source: directory.address };
  // A PDU of the inactive subset has no addresses, so a router would take it for its own.
  const subset = config.subset === 'inactive' && !destination.adjacent ? 'full' : config.subset;
  const overhead = subset === 'inactive' ? INACTIVE_HEADER.length : afterAddresses(addresses);
  if (subset !== 'full' && overhead + userData.length > config.maxPduSize) {
    const most = config.maxPduSize - overhead;
    return refuse('segmentation not permitted', `the ${subset} subset carries ${most} octets. Use smaller TPDUs.`);
  }
  if (subset === 'inactive') return transmit(nextHop, concat([INACTIVE_HEADER, userData]), out);
  // What can never need segmenting uses up no identifier, so identifiers come round less often.
  if (subset === 'non-segmenting' || overhead + userData.length <= ALWAYS_CARRIED) {
    return transmit(nextHop, encodePdu(dataHeader(addresses, undefined, out), userData), out);
  }
  sendSegments(nextHop, addresses, nextDataUnit(entity, out), userData, out);
}

type Addresses = Pick<Header, 'destination' | 'source'>;

function dataHeader({ destination, source }: Addresses, segmentation: Segmentation | undefined, out: Out): Header {
  const { lifetime, errorReports: errorReport, checksum: checksummed } = out.config;
  return { type: 'DT', lifetime, errorReport, checksummed, destination, source, segmentation, options: NO_OPTIONS };
}

function sendSegments(nextHop: NextHop, addresses: Addresses, dataUnit: number, data: Uint8Array, out: Out): void {
  const headerLength = afterAddresses(addresses) + SEGMENTATION_LENGTH;
  const totalLength = headerLength + data.length;
  for (let offset = 0, end; offset < data.length; offset = end) {
    end = endOfSegment(offset, data.length, out.config.maxPduSize - headerLength);
    const header = dataHeader(addresses, { dataUnit, offset, totalLength, more: end < data.length }, out);
    transmit(nextHop, encodePdu(header, data.subarray(offset, end)), out);
  }
}

/** Relays a PDU that is for another system: lifetime control, routing and segmentation (6.4 to 6.7). */
export function forward(entity: Entity, received: Received<Pdu>, out: Out): void {
  const { pdu, octets } = received;
  const { config } = out;
  const directory = Directory.of(config);
  const nextHop = config.forward ? directory.route(pdu.destination) : undefined;
  if (!nextHop) {
    const reason = sameEntity(pdu.destination, directory.address) ? 'destination unknown' : 'destination unreachable';
    return discard(entity, received, reason, AT.addresses, out);
  }
  if (pdu.lifetime <= 1) return discard(entity, received, 'lifetime expired in transit', AT.lifetime, out);

  const room = config.maxPduSize - pdu.headerLength;
  if (pdu.data.length > room && !pdu.segmentation && pdu.type !== 'ER') {
    return discard(entity, received, 'segmentation not permitted', AT.type, out);
  }
  out.count('forwarded');
  const relay = (copy: Uint8Array): void => {
    alterOctet(copy, AT.lifetime, pdu.lifetime - 1);
    transmit(nextHop, copy, out);
  };
  if (pdu.data.length <= room || !pdu.segmentation) {
    const copy = allocate(pdu.headerLength + Math.min(room, pdu.data.length));
    copy.set(octets.subarray(0, copy.length));
    return relay(copy);
  }
  for (let start = 0, end; start < pdu.data.length; start = end) {
    end = endOfSegment(start, pdu.data.length, room);
    relay(derivePdu(octets, pdu, start, end));
  }
}
