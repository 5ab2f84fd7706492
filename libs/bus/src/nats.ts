import { readFileSync } from 'node:fs';
import { credsAuthenticator, type ConnectionOptions } from 'nats';
import { BrokerSocket } from './socket/transport.ts';

export class BusError extends Error {
  override readonly name = 'BusError';
}

export interface BrokerAccess {
  /** One URL, or several with commas. A URL may hold `token@` or `user:password@`. */
  readonly url: string;
  readonly token?: string;
  readonly user?: string;
  readonly password?: string;
  /** The path of a NATS credentials file. */
  readonly credentials?: string;
  /** The path of the certificate authority that the broker's certificate must come from. */
  readonly authority?: string;
}

export function brokerAccessFrom(environment: NodeJS.ProcessEnv): BrokerAccess | undefined {
  const { NATS_URL: url, NATS_TOKEN: token, NATS_USER: user, NATS_PASSWORD: password } = environment;
  return url
    ? { url, token, user, password, credentials: environment.NATS_CREDS, authority: environment.NATS_CA }
    : undefined;
}

/** The client ignores credentials in a URL, although other NATS tools read them. */
export function brokerOptions(access: BrokerAccess): ConnectionOptions & { servers: string[] } {
  const urls = access.url.split(',').map((text) => {
    const url = text.includes('://') ? text.trim() : `nats://${text.trim()}`;
    if (!URL.canParse(url)) throw new BusError('NATS_URL is not a URL. Write it like nats://127.0.0.1:4222.');
    return new URL(url);
  });
  const name = decodeURIComponent(urls[0]?.username ?? '');
  const password = decodeURIComponent(urls[0]?.password ?? '');
  const inUrl = password ? { user: name, pass: password } : { token: name };
  const apart = access.user ? { user: access.user, pass: access.password } : { token: access.token || undefined };
  const secure = access.authority || urls.some(({ protocol }) => protocol === 'tls:');
  return {
    servers: urls.map(({ host }) => host),
    ...(name ? inUrl : apart),
    ...(access.credentials && { authenticator: credsAuthenticator(readFileSync(access.credentials)) }),
    ...(secure && { tls: access.authority ? { caFile: access.authority } : {} }),
  };
}

/** A `patient` caller waits for a broker that is not there yet. Once connected, everyone reconnects without limit. */
export async function connectToBroker(access: BrokerAccess, name: string, patient: boolean): Promise<BrokerSocket> {
  const options = brokerOptions(access);
  try {
    return await BrokerSocket.connect({
      ...options,
      name,
      waitOnFirstConnect: patient,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 150,
      reconnectJitter: 50,
      reconnectJitterTLS: 50,
      timeout: 10_000,
      pingInterval: 5000,
      noAsyncTraces: true,
    });
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    const advice = code === 'AUTHORIZATION_VIOLATION' ? 'Check its credentials.' : 'Check that it is running.';
    throw new BusError(`Cannot connect to the broker at ${options.servers.join(', ')}: ${message}. ${advice}`);
  }
}
