import { once } from 'node:events';
import { connect as connectSocket } from 'node:net';
import { connect, headers, type Msg, type NatsConnection, type ServerInfo } from '@nats-io/transport-node';
import { isRefusal, Refusal } from './link.ts';
import type { Dial, Handler, Link, LinkOwner, LinkSubscription, OpenLink } from './link.ts';
import { Message, type Headers, type PublishOptions } from './message.ts';

export { credsAuthenticator } from '@nats-io/transport-node';

/** The client's own pings could not close a full socket, so they are put off for as long as a timer allows. */
const NEVER = 2 ** 31 - 1;

/** The NATS client as it comes, through its public interface. */
class StockLink implements Link {
  info: ServerInfo;
  closed = false;
  private pongs = 0;
  /** The client leaves these pending when it closes. */
  private readonly pings = new Set<(error: Error) => void>();

  constructor(
    private readonly client: NatsConnection,
    private readonly owner: LinkOwner,
  ) {
    this.info = client.info as ServerInfo;
    void this.watch();
    void client.closed().then(() => this.close());
  }

  get received(): number {
    return this.client.stats().inMsgs + this.pongs;
  }

  publish(subject: string, payload: Uint8Array, options?: PublishOptions): void {
    if (this.client.isClosed()) return;
    const fields = options?.headers && headers();
    for (const [name, value] of Object.entries(options?.headers ?? {})) fields?.set(name, value);
    this.client.publish(subject, payload, options && { reply: options.reply, headers: fields });
  }

  subscribe(subject: string, queue: string | undefined, handle: Handler): LinkSubscription {
    if (this.client.isClosed()) return { unsubscribe: () => undefined, drain: () => Promise.resolve() };
    const subscription = this.client.subscribe(subject, {
      queue,
      callback: (error, message) => {
        if (error || this.closed) return;
        handle(new Message(this.owner, message.subject, message.data, message.reply, headersOf(message)));
      },
    });
    return {
      unsubscribe: () => subscription.unsubscribe(),
      drain: () => this.whileOpen(subscription.drain()).catch(() => undefined),
    };
  }

  async ping(): Promise<void> {
    await this.whileOpen(this.client.flush());
    this.pongs++;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    void this.client.close();
    for (const reject of this.pings) reject(new Error('the connection is closed'));
    this.owner.onClose(this);
  }

  private whileOpen(answer: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.pings.add(reject);
      void answer.then(resolve, reject).finally(() => this.pings.delete(reject));
      if (this.closed) reject(new Error('the connection is closed'));
    });
  }

  private async watch(): Promise<void> {
    for await (const status of this.client.status()) {
      if (status.type === 'error') this.owner.onError(this, status.error.message);
      if (status.type !== 'update' && status.type !== 'ldm') continue;
      this.info = this.client.info ?? this.info;
      this.owner.onInfo(this);
    }
  }
}

function headersOf({ headers: fields }: Msg): Headers | undefined {
  if (!fields) return undefined;
  const values = new Map(fields.keys().map((name) => [name.toLowerCase(), fields.get(name)]));
  return { status: fields.code || undefined, values };
}

/**
 * The client cannot give up a dial before the broker has greeted it, and leaves that socket open. So it is given only a
 * broker that has just greeted us. Returns the address at which that was.
 */
async function awaitGreeting({ address: { host, port }, names, signal }: Dial): Promise<string> {
  const socket = connectSocket({ host, port, lookup: names.lookup });
  socket.on('end', () => socket.destroy(new Error('it closed the connection')));
  try {
    const [greeting] = (await once(socket, 'data', { signal })) as [Buffer];
    if (!'INFO '.startsWith(greeting.toString('latin1', 0, 5))) throw new Error('it does not speak the NATS protocol');
    // Under TLS the client must be given the name, to check the certificate by.
    return /"tls_(required|available)":true/.test(greeting.toString()) ? host : (socket.remoteAddress ?? host);
  } finally {
    socket.destroy();
  }
}

export const openStockLink: OpenLink = async (dial, owner) => {
  const { address, name, tls, signal, authenticate: authenticator } = dial;
  const host = await awaitGreeting(dial);
  signal.throwIfAborted();
  const servers = `${host.includes(':') ? `[${host}]` : host}:${address.port}`;
  const fixed = { reconnect: false, resolve: false, pingInterval: NEVER, noAsyncTraces: true };
  const connecting = connect({ servers, name, authenticator, ...(tls && { tls }), ...fixed });
  const client = await Promise.race([connecting, once(signal, 'abort')]).catch((error: Error) => {
    throw isRefusal(error.message) ? new Refusal(error.message) : error;
  });
  if (!Array.isArray(client)) return new StockLink(client, owner);
  connecting.then((late) => late.close()).catch(() => undefined);
  throw signal.reason;
};
