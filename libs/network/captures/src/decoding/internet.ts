import { OctetReader } from '@septet/core';
import type { Directory } from './directory.ts';
import { Fragments, type Fragment } from './fragments.ts';
import type { Explainer, Handler, Scope } from './scope.ts';
import type { TcpStreams } from './tcp.ts';

const PROTOCOLS = { tcp: 6, udp: 17, gre: 47, fragment: 44, authentication: 51 } as const;
/** Hop-by-hop options, routing and destination options. */
const IPV6_EXTENSIONS = [0, 43, 60];
const VXLAN_PORT = 4789;
/** The length of what precedes the Ethernet frame, by GRE protocol type: bridging, and ERSPAN types II and III. */
const MIRRORED: Readonly<Record<number, number>> = { 0x6558: 0, 0x88be: 8, 0x22eb: 12 };
const GRE_FLAGS = { checksum: 0x8000, key: 0x2000, sequence: 0x1000 } as const;

interface Datagram {
  readonly source: string;
  readonly destination: string;
  readonly protocol: number;
  readonly data: Uint8Array;
  /** Of the data as it was sent. */
  readonly length: number;
  readonly fragment: Fragment | undefined;
}

/** The URL parser knows the short form of RFC 5952, brackets included. */
function ipv6Address(reader: OctetReader): string {
  return new URL(`x://[${Array.from({ length: 8 }, () => reader.uint16().toString(16)).join(':')}]`).hostname;
}

/** A length of 0 is left by a network card that segments for the kernel. */
function rest(octets: Uint8Array, start: number, end: number): Pick<Datagram, 'data' | 'length'> {
  return { data: octets.subarray(start, end || undefined), length: (end || octets.length) - start };
}

function readIpv4(octets: Uint8Array): Datagram | undefined {
  const reader = new OctetReader(octets);
  const headerLength = ((reader.uint16() >> 8) & 0xf) * 4;
  const totalLength = reader.uint16();
  const [identification, place] = [reader.uint16(), reader.uint16()];
  const fragment = { identification, offset: (place & 0x1fff) * 8, more: (place & 0x2000) !== 0 };
  const protocol = (reader.uint32() >> 16) & 0xff;
  const [source, destination] = [reader.octets(4).join('.'), reader.octets(4).join('.')];
  if (headerLength < 20) return undefined;
  return { source, destination, protocol, fragment, ...rest(octets, headerLength, totalLength) };
}

function readIpv6(octets: Uint8Array): Datagram | undefined {
  const reader = new OctetReader(octets, 4);
  const payloadLength = reader.uint16();
  let protocol = reader.uint16() >> 8;
  const [source, destination] = [ipv6Address(reader), ipv6Address(reader)];
  const end = payloadLength && reader.offset + payloadLength;
  let fragment: Fragment | undefined;
  while (
    IPV6_EXTENSIONS.includes(protocol) ||
    protocol === PROTOCOLS.fragment ||
    protocol === PROTOCOLS.authentication
  ) {
    const [next, length, place, identification] = [reader.uint8(), reader.uint8(), reader.uint16(), reader.uint32()];
    if (protocol === PROTOCOLS.fragment) fragment = { identification, offset: place & ~7, more: (place & 1) !== 0 };
    else reader.skip(length * (protocol === PROTOCOLS.authentication ? 4 : 8));
    protocol = next;
  }
  return { source, destination, protocol, fragment, ...rest(octets, reader.offset, end) };
}

/** Switches send a mirrored port's frames to a remote analyser in GRE. */
function explainGre(explainer: Explainer, data: Uint8Array, scope: Scope): void {
  const reader = new OctetReader(data);
  const [flags, type] = [reader.uint16(), reader.uint16()];
  for (const flag of Object.values(GRE_FLAGS)) if (flags & flag) reader.skip(4);
  const header = MIRRORED[type];
  if (type === 0x0800 || type === 0x86dd) explainer.explain('ip', reader.rest(), scope);
  if (header === undefined) return;
  // ERSPAN type I has neither a sequence number nor a header.
  reader.skip(type === 0x88be && !(flags & GRE_FLAGS.sequence) ? 0 : header);
  explainer.explain('ethernet', reader.rest(), scope);
}

/** IPv4 and IPv6. */
export function ipHandler(explainer: Explainer, directory: Directory, tcp: TcpStreams): Handler {
  const fragments = new Fragments();
  return (octets, below) => {
    const version = (octets[0] ?? 0) >> 4;
    const datagram = version === 4 ? readIpv4(octets) : version === 6 ? readIpv6(octets) : undefined;
    if (!datagram) return false;
    const { source, destination, protocol, fragment } = datagram;
    let { data, length } = datagram;
    if (fragment && (fragment.more || fragment.offset > 0)) {
      const whole = fragments.add(`${source}>${destination} ${protocol}`, fragment, data, below.time);
      if (!whole) return false;
      [data, length] = [whole, whole.length];
    }
    const scope = { ...below, source, destination };
    const carried = directory.protocolAt('ip', protocol);
    if (protocol === PROTOCOLS.tcp) tcp.segment(data, length, scope);
    else if (protocol === PROTOCOLS.gre) explainGre(explainer, data, scope);
    else if (carried) explainer.explain(carried, data, scope);
    else if (protocol === PROTOCOLS.udp && new OctetReader(data, 2).uint16() === VXLAN_PORT) {
      explainer.explain('ethernet', data.subarray(16), scope);
    }
    return true;
  };
}
