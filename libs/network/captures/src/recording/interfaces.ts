import { FCS_LENGTH as HDLC_FCS_LENGTH } from '@septet/codecs/hdlc';
import { stationName } from '@septet/core';
import { FCS_LENGTH } from '@septet/osi/codecs/ethernet';
import { serviceId, type MediumPlan, type NetworkPlan, type PlannedService } from '@septet/topology';
import { LINK_TYPES, type CaptureInterface, type PacketDirection } from '../files/packet.ts';
import { encodeUpperPdu } from '../files/upper-pdu.ts';
import { formatLayering, layeringOf, type Layering } from '../layering.ts';

/** A medium or line as an interface of a capture file. */
export interface MediumInterface extends CaptureInterface {
  readonly name: string;
  readonly kind: MediumPlan['kind'];
  /** Frames also come in from outside the network. */
  readonly udp: boolean;
  /** Each station's host, and its name in the medium's subjects. */
  readonly stations: readonly { readonly host: string; readonly port: string }[];
  /** A frame, as the link type has it. */
  encapsulate(frame: Uint8Array, direction: PacketDirection | undefined): Uint8Array;
}

const protocolOf = ({ traits }: PlannedService): string | undefined => traits.protocol;

/** Which protocol stands on which, from these services upwards. A layer without PDUs of its own is passed through. */
function layeringAbove(stations: readonly PlannedService[], plan: NetworkPlan): Layering {
  const pairs: [string, string][] = [];
  const climb = (service: PlannedService, below: string | undefined): void => {
    const protocol = protocolOf(service);
    if (below && protocol) pairs.push([below, protocol]);
    for (const user of plan.services) if (user.over.includes(serviceId(service))) climb(user, protocol ?? below);
  };
  for (const station of stations) climb(station, undefined);
  return layeringOf(pairs);
}

function interfaceOf({ name, kind, stations: ids }: MediumPlan, plan: NetworkPlan): MediumInterface {
  const services = plan.services.filter((service) => ids.includes(serviceId(service)));
  const common = {
    name,
    kind,
    udp: plan.services.some(({ host, listeners }) => host === name && listeners.length > 0),
    stations: services.map((service) => ({ host: service.host, port: stationName(service) })),
    comment: formatLayering(layeringAbove(services, plan)),
  };
  const [first] = services;
  const linkType = first?.traits.linkType ?? LINK_TYPES.firstUser;
  if (linkType < LINK_TYPES.firstUser || linkType > LINK_TYPES.lastUser) {
    return {
      ...common,
      linkType,
      fcsLength: linkType === LINK_TYPES.ethernet ? FCS_LENGTH : 0,
      encapsulate: (frame) => frame,
    };
  }
  // A private link type means nothing to Wireshark until it is configured, but a protocol's name does.
  const protocol = (first && protocolOf(first)) ?? 'data';
  const trailer = protocol === 'lapb' ? HDLC_FCS_LENGTH : 0;
  return {
    ...common,
    linkType: LINK_TYPES.upperPdu,
    encapsulate: (frame, direction) =>
      encodeUpperPdu({ protocol, direction, pdu: frame.subarray(0, frame.length - trailer) }),
  };
}

/** One interface for each medium and line of a network. */
export function interfacesOf(plan: NetworkPlan): MediumInterface[] {
  return plan.media.map((medium) => interfaceOf(medium, plan));
}
