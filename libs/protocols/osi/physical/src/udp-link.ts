import { blankFrame, FCS_LENGTH, HEADER_LENGTH, isIntact, seal } from '@septet/osi/codecs/ethernet';
import * as z from 'zod';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

export interface UdpConfig {
  readonly listen: Endpoint;
  readonly peer: Endpoint;
}

export interface UdpEffect {
  readonly datagram: Uint8Array;
}

export type UdpResult =
  | { readonly kind: 'sent' }
  | { readonly kind: 'received'; readonly datagram: Uint8Array }
  | { readonly kind: 'failed'; readonly reason: string };

const WRITTEN_ENDPOINT = /^(?:(?:\[([0-9a-f:.]+)\]|([\w.-]+)):)?(\d{1,5})$/i;

export function parseEndpoint(written: string | number): Endpoint {
  const [, ipv6, host, port] = WRITTEN_ENDPOINT.exec(String(written)) ?? [];
  return { host: ipv6 ?? host ?? '127.0.0.1', port: Number(port) };
}

const error = 'expected a port from 1 to 65535, alone or after an address, such as 10001 or "192.0.2.7:10001"';
const endpoint = z.union([z.number(), z.string()], { error }).refine((written) => {
  const { port } = parseEndpoint(written);
  return port >= 1 && port <= 0xffff;
}, error);

export const udpOption = z.strictObject({
  listen: endpoint.describe('Where frames come in. A port alone is on 127.0.0.1.'),
  peer: endpoint.describe('Where frames go. A port alone is on 127.0.0.1.'),
});

/** Emulators exchange frames without the check sequence, so a damaged frame stops here, as at a network card. */
export function toDatagram(frame: Uint8Array): Uint8Array | undefined {
  return isIntact(frame) ? frame.subarray(0, -FCS_LENGTH) : undefined;
}

/** Pads the frame, as emulators and TAP devices may not, and adds its check sequence. */
export function fromDatagram(datagram: Uint8Array): Uint8Array | undefined {
  if (datagram.length < HEADER_LENGTH) return undefined;
  const frame = blankFrame(datagram.length);
  frame.set(datagram);
  return seal(frame);
}
