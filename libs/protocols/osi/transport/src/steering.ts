import { hash } from '@septet/core';
import { routeCall } from '@septet/osi/codecs/relaying';
import { hostOf } from './association.ts';
import type { TransportConfig } from './config.ts';
import type { TransportTypes } from './events.ts';
import { nameOf, separate, uint16At } from './wire/header.ts';

/** Brings together, at one partition, everything that must meet. */
export function partitionOf(
  primitive: TransportTypes['fromAbove'] | TransportTypes['fromBelow'],
  config: TransportConfig,
): number | undefined {
  switch (primitive.name) {
    case 'N-UNITDATA.indication':
      return partitionOfDatagram(primitive.userData, primitive.source);
    case 'T-CONNECT.request':
      return partitionOfPeer(routeCall(primitive, config.relaying).peer, config);
    case 'N-CONNECT.indication':
      return partitionOfPeer(primitive.callingAddress, config);
    default:
      return undefined;
  }
}

/** A reference names its partition. A CR, and the DR that withdraws it, go by their source instead. */
function partitionOfDatagram(nsdu: Uint8Array, source: string): number {
  const last = separate(nsdu).at(-1) ?? nsdu;
  const destination = uint16At(last, 2);
  return destination === 0 || nameOf(last) === 'CR' ? uint16At(last, 4) + hash(source) : destination;
}

/** Multiplexing, splitting and reassignment involve all network connections with one peer. Class 0 over TCP has none. */
function partitionOfPeer(address: string, { network, preferredClass }: TransportConfig): number | undefined {
  if (network === 'connection') return hash(address);
  return network === 'tcp' && preferredClass === 2 ? hash(hostOf(address)) : undefined;
}
