import * as z from 'zod';

export const RFC_1006_PORT = 102;

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

const isIpv6 = (text: string): boolean => z.ipv6().safeParse(text.replace(/%[\w.-]+$/, '')).success;

export function isPortAlone(address: string): boolean {
  return /^:?\d+$/.test(address.trim());
}

/**
 * Reads `host:port`, `[IPv6]:port`, a host or an IPv6 address alone (port 102), or a port alone (loopback).
 * Returns nothing for anything else.
 */
export function parseEndpoint(address: string): Endpoint | undefined {
  const text = address.trim();
  if (isIpv6(text)) return { host: text, port: RFC_1006_PORT };
  const full = isPortAlone(text) ? `127.0.0.1:${text.replace(':', '')}` : text;
  const [, bracketed, name, port = RFC_1006_PORT] = /^(?:\[(.+)\]|([\w.-]{1,253}))(?::(\d{1,5}))?$/.exec(full) ?? [];
  const host = bracketed !== undefined && isIpv6(bracketed) ? bracketed : name;
  return host === undefined || Number(port) > 0xffff ? undefined : { host, port: Number(port) };
}

export function formatEndpoint({ host, port }: Endpoint): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
