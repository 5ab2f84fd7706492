import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import type { Auth, Authenticator } from '@nats-io/transport-node';
import { secretsIn } from '@septet/exposure';
import { BusError } from '../errors.ts';
import type { Address, Dial } from './link.ts';

const DEFAULT_PORT = 4222;

export interface BrokerAccess {
  /** One URL, or several with commas. A URL may hold `token@` or `user:password@`. */
  readonly url: string;
  readonly token?: string;
  readonly user?: string;
  readonly password?: string;
  /** Tried if the password is refused, as it is by some brokers while it is being changed. */
  readonly otherPassword?: string;
  /** A directory whose `nats-password` and `nats-password-other` come before those, and are read at every dial. */
  readonly secrets?: string;
  /** The path of a NATS credentials file. */
  readonly credentials?: string;
  /** The path of the certificate authority that the broker's certificate must come from. */
  readonly authority?: string;
  /** Leaves out the addresses that the brokers advertise, which cannot be reached through a tunnel. */
  readonly onlyListed?: boolean;
  /** Septet's own, by default. */
  readonly client?: 'direct' | 'stock';
}

export function brokerAccessFrom(environment: NodeJS.ProcessEnv): BrokerAccess | undefined {
  const { NATS_URL: url, NATS_TOKEN: token, NATS_USER: user, NATS_PASSWORD: password } = environment;
  const { NATS_CREDS: credentials, NATS_CA: authority, SEPTET_SECRET_DIR: secrets } = environment;
  return url ? { url, token, user, password, secrets, credentials, authority } : undefined;
}

export function clientOf({
  client = process.env.SEPTET_NATS_CLIENT || 'direct',
}: {
  client?: string;
}): 'direct' | 'stock' {
  if (client === 'direct' || client === 'stock') return client;
  throw new BusError(`SEPTET_NATS_CLIENT must be "direct" or "stock", not "${client}".`);
}

function parse(text: string): URL | undefined {
  const url = text.includes('://') ? text.trim() : `nats://${text.trim()}`;
  return URL.canParse(url) && new URL(url).hostname ? new URL(url) : undefined;
}

/** It quotes nothing of the URL, since any part that was misread may be a part of the password. */
export const WRITING_PASSWORDS =
  'In a password or a token there, write % as %25, / as %2F, ? as %3F, # as %23 and a comma as %2C. ' +
  'Or give it as it is, in NATS_USER and NATS_PASSWORD or in NATS_TOKEN.';

/** The user and the password, or the token and nothing; unless a percent sign starts no escape. */
function credentialsIn({ username, password }: URL): string[] | undefined {
  try {
    return [username, password].map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

function urlsOf(access: BrokerAccess): URL[] {
  const texts = access.url.split(',');
  const urls = texts.map(parse);
  const isSound = (url: URL | undefined, at: number): url is URL => {
    if (!url || !credentialsIn(url) || (url.pathname + url.search + url.hash).includes('@')) return false;
    // What follows a comma in a password looks like one more URL, with credentials of its own.
    return !url.username || url.username === urls[0]?.username || texts[at]?.includes('://') === true;
  };
  if (urls.every(isSound)) return urls;
  const remedy = access.url.includes('@') ? WRITING_PASSWORDS : 'Write it like nats://127.0.0.1:4222.';
  throw new BusError(`NATS_URL is not a URL. ${remedy}`);
}

function addressOf({ hostname, port }: URL): Address {
  const host = hostname.replace(/^\[(.*)\]$/, '$1');
  const number = Number(port || DEFAULT_PORT);
  return { label: `${hostname}:${number}`, host, port: number, identity: host };
}

export function listedAddresses(access: BrokerAccess): Address[] {
  return urlsOf(access).map(addressOf);
}

/** Brokers advertise bare IP addresses, but their certificates have the name by which the cluster was reached. */
export function advertisedAddresses(urls: readonly string[], { identity }: Address): Address[] {
  const addresses = urls.flatMap((url) => parse(url) ?? []).map(addressOf);
  return addresses.map((address) => (isIP(address.host) && !isIP(identity) ? { ...address, identity } : address));
}

function read(variable: string, path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new BusError(`Cannot read ${variable}: ${(error as Error).message}`);
  }
}

/** The tokens or passwords to try, in order. Files are read now, so that they may change while a service runs. */
export function identitiesOf(access: BrokerAccess): Auth[] {
  const { user, password, otherPassword, secrets, token } = access;
  const [name = '', inUrl = ''] = urlsOf(access).map(credentialsIn)[0] ?? [];
  if (name) return [inUrl ? { user: name, pass: inUrl } : { auth_token: name }];
  if (!user) return [token ? { auth_token: token } : undefined];
  const inFiles = secretsIn(secrets, 'nats-password');
  const passwords = inFiles.length > 0 ? inFiles : [password, ...(otherPassword ? [otherPassword] : [])];
  return passwords.map((pass) => ({ user, pass }));
}

/** Those, each with the signature that a credentials file gives. */
export async function authenticatorsOf(access: BrokerAccess): Promise<Authenticator[]> {
  const file = access.credentials ? read('NATS_CREDS', access.credentials) : undefined;
  const sign = file && (await import('./stock-link.ts')).credsAuthenticator(file);
  return identitiesOf(access).map((identity) => (nonce) => Object.assign({}, identity, sign?.(nonce)));
}

export function tlsOf(access: BrokerAccess): Dial['tls'] {
  if (access.authority) return { ca: read('NATS_CA', access.authority).toString() };
  return urlsOf(access).some(({ protocol }) => protocol === 'tls:') ? {} : undefined;
}

/** For a program that uses the NATS client itself. It is plain data, so it can be sent to another process. */
export function stockAccess(access: BrokerAccess): { servers: string[]; tls: Dial['tls']; auth: Auth } {
  return {
    servers: listedAddresses(access).map(({ label }) => label),
    tls: tlsOf(access),
    auth: identitiesOf(access)[0],
  };
}
