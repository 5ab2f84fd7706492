import { OctetReader } from '@septet/core';
import type { Directory } from './directory.ts';
import { Fragments, type Fragment } from './fragments.ts';
import type { LinkLayers } from './link-layers.ts';
import { between, type Handler } from './scope.ts';
import type { TcpStreams } from './tcp.ts';
import { explainTunnel } from './tunnels.ts';

const PROTOCOLS = { tcp: 6, fragment: 44, authentication: 51 } as const;
/** Hop-by-hop options, routing and destination options. */
const IPV6_EXTENSIONS = [0, 43, 60];

interface Datagram {
  readonly source: string;
  readonly destination: string;
  readonly protocol: number;
  readonly data: Uint8Array;
  /** Of the data as it was sent. */
  readonly length: number;
  readonly fragment: Fragment | undefined;
}

/** The same few addresses come again and again, and a map finds a string that it has met much sooner than a new one. */
const ipv4Addresses = new Map<number, string>();
const MOST_ADDRESSES = 4096;

function ipv4Address(reader: OctetReader): string {
  const address = reader.uint32() | 0;
  const known = ipv4Addresses.get(address);
  if (known) return known;
  if (ipv4Addresses.size >= MOST_ADDRESSES) ipv4Addresses.clear();
  const text = reader.source.subarray(reader.offset - 4, reader.offset).join('.');
  ipv4Addresses.set(address, text);
  return text;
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
  const [source, destination] = [ipv4Address(reader), ipv4Address(reader)];
  if (headerLength < 20) return undefined;
  const { data, length } = rest(octets, headerLength, totalLength);
  return { source, destination, protocol, fragment, data, length };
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

/** IPv4 and IPv6. */
export function ipHandler(links: LinkLayers, directory: Directory, tcp: TcpStreams): Handler {
  const fragments = new Fragments();
  return (octets, below) => {
    const version = (octets[0] ?? 0) >> 4;
    const datagram = version === 4 ? readIpv4(octets) : version === 6 ? readIpv6(octets) : undefined;
    if (!datagram) return false;
    const { source, destination, fragment } = datagram;
    let { protocol, data, length } = datagram;
    if (fragment && (fragment.more || fragment.offset > 0)) {
      const whole = fragments.add(`${source}>${destination} ${protocol}`, fragment, data, below.time);
      if (!whole) return false;
      [data, length] = [whole, whole.length];
    }
    if (protocol === PROTOCOLS.authentication) {
      const header = 4 * (new OctetReader(data, 1).uint8() + 2);
      [protocol, data, length] = [data[0] ?? 0, data.subarray(header), length - header];
    }
    const scope = between(below, source, destination);
    const carried = protocol === PROTOCOLS.tcp ? undefined : directory.protocolAt('ip', protocol);
    if (protocol === PROTOCOLS.tcp) tcp.segment(data, length, scope);
    else if (carried) links.explain(carried, data, scope);
    else explainTunnel(links, protocol, data, scope);
    return true;
  };
}
