import { stationName } from '@septet/core';
import { serviceId, type MediumPlan, type NetworkPlan, type PlannedService } from '@septet/topology';
import { isPrivate, LINK_TYPES, type CaptureInterface, type PacketDirection } from '../files/packet.ts';
import { encodeUpperPdu, UNNAMED } from '../files/upper-pdu.ts';
import { formatLayering, layeringOf, MEDIUM } from '../layering.ts';
import type { CaptureProtocol } from '../protocol.ts';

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
function pairsAbove(stations: readonly PlannedService[], plan: NetworkPlan): [string, string][] {
  const pairs: [string, string][] = [];
  const climb = (service: PlannedService, below: string | undefined): void => {
    const protocol = protocolOf(service);
    if (below && protocol) pairs.push([below, protocol]);
    for (const user of plan.services) if (user.over.includes(serviceId(service))) climb(user, protocol ?? below);
  };
  for (const station of stations) climb(station, undefined);
  return pairs;
}

/** The stations' own protocols, unless they all speak the one that a reader would take the frames for. */
function pairsOnMedium(stations: readonly PlannedService[], assumed: string | undefined): [string, string][] {
  const spoken = stations.flatMap((station) => protocolOf(station) ?? []);
  const others = spoken.filter((protocol) => protocol !== assumed);
  if (others.length === 0) return [];
  return [...spoken.filter((protocol) => protocol === assumed), ...others].map((protocol) => [MEDIUM, protocol]);
}

function interfaceOf(
  { name, kind, stations: ids }: MediumPlan,
  plan: NetworkPlan,
  protocols: readonly CaptureProtocol[],
): MediumInterface {
  const services = plan.services.filter((service) => ids.includes(serviceId(service)));
  const [first] = services;
  const linkType = first?.traits.linkType ?? LINK_TYPES.firstUser;
  const protocol = (first && protocolOf(first)) ?? UNNAMED;
  const { fcsLength = 0, linkTypes } = protocols.find((each) => each.protocol === protocol) ?? {};
  const assumed = isPrivate(linkType) || linkTypes?.[linkType] ? protocol : undefined;
  const common = {
    name,
    kind,
    udp: plan.services.some(({ host, listeners }) => host === name && listeners.length > 0),
    stations: services.map((service) => ({ host: service.host, port: stationName(service) })),
    comment: formatLayering(layeringOf([...pairsOnMedium(services, assumed), ...pairsAbove(services, plan)])),
  };
  if (!isPrivate(linkType)) return { ...common, linkType, fcsLength, encapsulate: (frame) => frame };
  // A private link type means nothing to Wireshark until it is configured, but a protocol's name does.
  return {
    ...common,
    linkType: LINK_TYPES.upperPdu,
    encapsulate: (frame, direction) =>
      encodeUpperPdu({ protocol, direction, pdu: frame.subarray(0, frame.length - fcsLength) }),
  };
}

/** One interface for each medium and line of a network. */
export function interfacesOf(plan: NetworkPlan, protocols: readonly CaptureProtocol[]): MediumInterface[] {
  return plan.media.map((medium) => interfaceOf(medium, plan, protocols));
}
