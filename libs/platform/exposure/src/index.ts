import { createHash, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { BlockList, isIP } from 'node:net';
import { tokensOf } from './secrets.ts';

export { secretsIn, tokensOf } from './secrets.ts';

export class ExposureError extends Error {
  override readonly name = 'ExposureError';
}

/** How a server that people or programs reach, such as the gateway or the console, is protected. */
export interface Exposure {
  readonly loopback: boolean;
  /** In PEM. */
  readonly tls: { readonly cert: Buffer; readonly key: Buffer } | undefined;
  /** Whether a caller that presents this token, or none, is let in. On loopback anyone is, unless SEPTET_REQUIRE_TOKEN is set. */
  admits(token: string | undefined): boolean;
}

const SHORTEST_TOKEN = 16;

const loopbackAddresses = new BlockList();
loopbackAddresses.addSubnet('127.0.0.0', 8);
loopbackAddresses.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, '$1');
  const family = isIP(address);
  return family === 0
    ? address.toLowerCase() === 'localhost'
    : loopbackAddresses.check(address, family === 4 ? 'ipv4' : 'ipv6');
}

/** The token of an `Authorization: Bearer` header. */
export function bearerToken(authorization: string | undefined): string | undefined {
  return /^bearer +(\S+) *$/i.exec(authorization ?? '')?.[1];
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

function readPem(variable: string, path: string | undefined): Buffer {
  if (!path) throw new ExposureError(`TLS needs both SEPTET_TLS_CERT and SEPTET_TLS_KEY, but ${variable} is not set.`);
  try {
    return readFileSync(path);
  } catch (error) {
    throw new ExposureError(`Cannot read ${variable}: ${(error as Error).message}`);
  }
}

/** Reads the tokens, SEPTET_TLS_CERT and SEPTET_TLS_KEY. Throws if `what` would be open to a network without a token. */
export function exposureOf(what: string, host: string, environment: NodeJS.ProcessEnv): Exposure {
  const loopback = isLoopback(host);
  const tokens = (): string[] => tokensOf(environment).filter(({ length }) => length >= SHORTEST_TOKEN);
  const open = loopback && !/^(1|true)$/i.test(environment.SEPTET_REQUIRE_TOKEN ?? '');
  if (!open && tokens().length === 0) {
    throw new ExposureError(
      `The ${what} will not listen on ${host} without a token. Set SEPTET_TOKEN to ${SHORTEST_TOKEN} characters or more.`,
    );
  }
  const { SEPTET_TLS_CERT: cert, SEPTET_TLS_KEY: key } = environment;
  return {
    loopback,
    tls: cert || key ? { cert: readPem('SEPTET_TLS_CERT', cert), key: readPem('SEPTET_TLS_KEY', key) } : undefined,
    admits: (presented) => open || tokens().some((token) => timingSafeEqual(digest(presented ?? ''), digest(token))),
  };
}
