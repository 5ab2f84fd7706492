import { Buffer } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { ServerInfo } from '@nats-io/transport-node';
import { BusError } from '../errors.ts';
import { QUIET_LIMIT } from '../limits.ts';
import { authenticatorsOf, tlsOf, WRITING_PASSWORDS, type BrokerAccess } from './access.ts';
import { Dialler, type Reached } from './dialler.ts';
import { Refusal, type Address, type Handler, type Link, type LinkOwner, type ReadListener } from './link.ts';
import { NO_RESPONDERS, type Message, type PublishOptions } from './message.ts';
import { SilenceWatch } from './silence-watch.ts';
import { Subscriptions, type Subscription } from './subscriptions.ts';

const NAMES_INTERVAL = 15_000;

export interface ConnectionListener {
  /** `silent` says that the broker had not closed the connection, and so may think that it still has it. */
  onDisconnect(broker: string, silent: boolean): void;
  /** Subscriptions are in place again, but messages may have been lost in both directions. */
  onReconnect(broker: string): void;
  onWarning(message: string): void;
}

export function createInbox(): string {
  return `_INBOX.${randomBytes(12).toString('hex')}`;
}

/** A connection to whichever broker answers. It goes on looking for one until it is closed. */
export class BrokerConnection implements LinkOwner {
  reader: ReadListener | undefined;
  listener: ConnectionListener | undefined;
  readonly subscriptions = new Subscriptions();
  /** Since when, by `performance.now`, brokers have refused the credentials and none has accepted them. */
  refusedSince: number | undefined;
  private readonly dialler: Dialler;
  private current: (Reached & { readonly watch: SilenceWatch }) | undefined;
  private last: Reached | undefined;
  private search: AbortController | undefined;
  private readonly requests = new Set<(error: Error) => void>();
  private refresher: NodeJS.Timeout | undefined;
  private closed = false;

  /**
   * With `onWaiting`, it waits for a broker that is not there yet, and tells each reason once. It never waits for one that
   * refuses the credentials.
   */
  static async open(
    access: BrokerAccess,
    name: string,
    onWaiting?: (reason: string) => void,
  ): Promise<BrokerConnection> {
    const connection = new BrokerConnection(access, name);
    const { dialler } = connection;
    // A file that cannot be read is no fault of the broker's.
    await authenticatorsOf(access);
    tlsOf(access);
    const told = new Set<string>();
    const onFailure = (errors: readonly Error[]): void => {
      const refusal = errors.find((error) => error instanceof Refusal);
      const where = dialler.listed.map(({ label }) => label).join(', ');
      const reason = `Cannot connect to the broker at ${where}: ${describe(refusal ?? errors[0])}.`;
      const escapes = access.url.includes('%') ? `\nNATS_URL has escapes. ${WRITING_PASSWORDS}` : '';
      if (refusal) throw new BusError(`${reason} Check its credentials.${escapes}`);
      if (!onWaiting) throw new BusError(`${reason} Check that it is running.`);
      if (!told.has(reason)) onWaiting(reason);
      told.add(reason);
    };
    connection.adopt(await dialler.find({ onFailure }));
    dialler.refreshNames();
    connection.refresher = setInterval(() => dialler.refreshNames(), NAMES_INTERVAL).unref();
    return connection;
  }

  private constructor(access: BrokerAccess, name: string) {
    this.dialler = new Dialler(access, name, this);
  }

  get online(): boolean {
    return this.current !== undefined;
  }

  /** What the present broker, or else the last, has said of itself. */
  get info(): ServerInfo {
    return (this.last as Reached).link.info;
  }

  isClosed(): boolean {
    return this.closed;
  }

  /** Without a broker the message is lost. The payload must not be changed afterwards. */
  publish(subject: string, payload: Uint8Array | string, options?: PublishOptions): void {
    const link = this.current?.link;
    if (!link) return;
    const octets = typeof payload === 'string' ? Buffer.from(payload) : payload;
    if (octets.length > link.info.max_payload) {
      throw new BusError(`A message of ${octets.length} octets is more than the broker's max_payload.`);
    }
    link.publish(subject, octets, options);
  }

  /** It lasts through every reconnection. The handler must not throw. */
  subscribe(subject: string, handle: Handler, queue?: string): Subscription {
    return this.subscriptions.add(subject, queue, handle);
  }

  /** Rejects at once if nobody subscribes there, or the broker is lost. */
  async request(
    subject: string,
    payload: Uint8Array | string,
    { headers, timeout }: Pick<PublishOptions, 'headers'> & { readonly timeout: number },
  ): Promise<Message> {
    if (!this.online) throw new Error('the connection to the broker is lost');
    let tidy = (): void => undefined;
    return new Promise<Message>((resolve, reject) => {
      const reply = createInbox();
      const inbox = this.subscribe(reply, (message) =>
        message.status === NO_RESPONDERS ? reject(new Error('no responders')) : resolve(message),
      );
      // An answer that came while this process was held up is read first.
      const limit = setTimeout(() => setImmediate(() => reject(new Error('no answer'))), timeout);
      this.requests.add(reject);
      tidy = () => {
        clearTimeout(limit);
        inbox.unsubscribe();
        this.requests.delete(reject);
      };
      this.publish(subject, payload, { reply, headers });
    }).finally(() => tidy());
  }

  /** Resolves when the broker has handled all that was sent before. One that stays silent instead is left. */
  ping(): Promise<void> {
    return this.current?.watch.ping() ?? Promise.reject(new Error('the connection to the broker is lost'));
  }

  close(): void {
    this.closed = true;
    clearInterval(this.refresher);
    this.stopLooking();
    this.listener = undefined;
    this.drop(false);
  }

  onInfo(link: Link): void {
    if (link !== this.current?.link) return;
    this.dialler.learn(this.current);
    // A "lame duck" takes no new clients, and will soon close the connections that it has.
    if (link.info.ldm) this.look();
  }

  onError(link: Link, description: string): void {
    if (link === this.current?.link) this.listener?.onWarning(`The broker reports: ${description}`);
  }

  onClose(link: Link): void {
    if (link !== this.current?.link) return;
    this.drop(false);
    this.look();
  }

  /** The present link is kept until there is another, so a broker that was only slow costs nothing. */
  private look(): void {
    if (this.search || this.closed) return;
    const search = (this.search = new AbortController());
    const onRefusal = ({ label }: Address): void => {
      if (this.refusedSince !== undefined || this.online) return;
      this.refusedSince = performance.now();
      this.listener?.onWarning(`The broker at ${label} refuses the credentials. They will be tried again.`);
    };
    const take = async (reached: Reached): Promise<void> => {
      // The same broker, awake again, is about to answer on the link that we have.
      if (reached.link.info.server_id === this.current?.link.info.server_id) await delay(QUIET_LIMIT);
      if (search.signal.aborted) return reached.link.close();
      this.search = undefined;
      this.drop(this.current?.watch.quiet ?? false);
      this.adopt(reached);
    };
    this.dialler.find({ leaving: this.last?.address, signal: search.signal, onRefusal }).then(take, () => undefined);
  }

  private stopLooking(): void {
    this.search?.abort();
    this.search = undefined;
  }

  private adopt(reached: Reached): void {
    const { link, address } = reached;
    const watch = new SilenceWatch(link, {
      onQuiet: () => this.look(),
      onHeard: () => link.info.ldm || this.stopLooking(),
      onSilent: () => this.drop(true),
    });
    this.current = { link, address, watch };
    this.last = reached;
    this.refusedSince = undefined;
    this.subscriptions.moveTo(link);
    this.listener?.onReconnect(address.label);
    this.onInfo(link);
    if (link.closed) this.onClose(link);
  }

  private drop(silent: boolean): void {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    this.subscriptions.moveTo(undefined);
    current.watch.stop();
    current.link.close();
    for (const reject of this.requests) reject(new Error('the connection to the broker is lost'));
    this.listener?.onDisconnect(current.address.label, silent);
  }
}

function describe(error: NodeJS.ErrnoException | undefined): string {
  if (error?.code === 'ECONNREFUSED') return 'CONNECTION_REFUSED';
  if (error?.code === 'ENOTFOUND' || error?.code === 'EAI_AGAIN') return 'its name cannot be resolved';
  return error?.message || String(error?.code);
}
