import { userInfo } from 'node:os';
import { accessAbove, type Connection } from '@septet/bus';
import { CopyError, Interruption, NOT_A_FILE, Unreachable, type RemoteFile } from '@septet/copy';
import type { Cause, Downward, Named } from '@septet/core';
import { rfaService, type Detach, type Link, type Progress, type Reply } from '@septet/primitives/rfa';
import type { RfaPrimitive, Transfer } from '@septet/primitives/rfa';

/** A program, and the RFAP that it is a user of. */
export type RfaUser = Pick<RemoteFile, 'bus' | 'cause' | 'entry' | 'credentials' | 'patience'>;

type Operation = Extract<Downward<RfaPrimitive>, { file: string }>;

const REMEDIES: Record<string, string> = {
  passwordIncorrect: "Give the server's password with --password.",
  unreachable: 'See "septet rpcnet routes".',
  applicationUnavailable: 'That host needs a running rfa-server.',
  digest: 'The destination is as it was. Copy again.',
  directory: NOT_A_FILE,
  exists: 'Choose another name, or another --mode.',
};

/** Another has changed the file that was being added to. Nothing was added, so it is safe to begin again. */
export class Superseded extends Interruption {
  constructor(message: string) {
    super(message, true);
  }
}

/** A server has refused, perhaps with the name of its own code. */
export class Refused extends CopyError {
  constructor(
    message: string,
    readonly fault: string | undefined,
  ) {
    super(message);
  }
}

function loginName(): string {
  try {
    return userInfo().username.replace(/[^!-~]/g, '_');
  } catch {
    // A container's user may have no name.
    return 'user';
  }
}

/** A connection to an RFAP: one user of one file system, or one transfer. It throws `CopyError`. */
export class RfaConnection {
  /** Sees the progress of a transfer. */
  onProgress: ((progress: Progress) => void) | undefined;
  private readonly connection: Connection<RfaPrimitive>;
  private readonly cancel = (): void => this.close();
  private hasProgressed = false;
  /** Runs while the transfer waits to be restarted. */
  private impatience: NodeJS.Timeout | undefined;
  private givenUp: CopyError | undefined;

  private constructor(
    private readonly user: RfaUser,
    opening: RfaPrimitive,
    private readonly signal: AbortSignal | undefined,
  ) {
    const { bus, entry, cause } = user;
    signal?.throwIfAborted();
    this.connection = accessAbove(bus, entry.host, entry.name, rfaService).connect(opening, cause);
    signal?.addEventListener('abort', this.cancel);
  }

  static async link(
    user: RfaUser,
    link: Partial<Link> & { host: string },
    signal?: AbortSignal,
  ): Promise<RfaConnection> {
    const defaults = { path: '', reservation: 'writeSharedWrite', singleChannel: false } as const;
    const connection = new RfaConnection(
      user,
      { name: 'LINK.request', ...identityOf(user), ...defaults, ...link },
      signal,
    );
    await connection.next();
    return connection;
  }

  static transfer(user: RfaUser, order: Partial<Transfer>, signal?: AbortSignal): RfaConnection {
    const ends = { sourceHost: '', sourceFile: '', destinationHost: '', destinationFile: '' };
    const request = {
      name: 'TRANSFER.request',
      ...identityOf(user),
      ...ends,
      placement: 'replace',
      at: 0,
      ...order,
    } as const;
    return new RfaConnection(user, request, signal);
  }

  get isOpen(): boolean {
    return !this.connection.ended;
  }

  /** It joins the trace of the link, unless `cause` is one that is left out. */
  async request(operation: Operation, cause?: Cause): Promise<Reply> {
    this.connection.send(operation, cause?.unsampled && { cause });
    return (await this.next()) as Reply;
  }

  /** Resolves when the RFAP is ready for more, or the connection has ended. */
  async write(data: Uint8Array, end?: { digest?: Uint8Array }): Promise<void> {
    const request = { name: 'DATA.request', data, last: end !== undefined, digest: end?.digest } as const;
    if (!this.connection.send(request)) await this.connection.drained();
  }

  /** The next primitive other than a report of progress. */
  async next(): Promise<RfaPrimitive> {
    for (;;) {
      const primitive = await this.connection.next();
      this.signal?.throwIfAborted();
      if (this.givenUp) throw this.givenUp;
      if (!primitive || primitive.name === 'DETACH.indication') throw this.failure(primitive);
      if (primitive.name !== 'PROGRESS.indication') return primitive;
      this.hasProgressed = true;
      this.mind(primitive);
      this.onProgress?.(primitive);
    }
  }

  async confirmation(): Promise<Progress> {
    return (await this.next()) as Named<RfaPrimitive, 'TRANSFER.confirm'>;
  }

  close(): void {
    clearTimeout(this.impatience);
    this.signal?.removeEventListener('abort', this.cancel);
    this.connection.send({ name: 'DETACH.request' });
    this.connection.close();
  }

  /** The servers would go on trying for as long as their own `restartTimeout`. */
  private mind({ interrupted }: Progress): void {
    const { patience } = this.user;
    if (!interrupted) {
      clearTimeout(this.impatience);
      this.impatience = undefined;
    } else if (patience !== undefined) {
      this.impatience ??= setTimeout(() => {
        const cause = `The transfer is interrupted, and has got no further for ${patience / 1000} s.`;
        this.givenUp = new Unreachable(`${cause}\nSee "septet status" and "septet rpcnet routes", then copy again.`);
        this.close();
      }, patience);
    }
  }

  /** The protocol restarts a transfer by itself, so only what it cannot mend is worth another attempt. */
  private failure({ explanation, outcome = 'normal', fault }: Detach = {}): CopyError {
    const { host, name } = this.user.entry;
    this.close();
    const lost = this.connection.failure ?? `${host}/${name} has stopped, or does not answer.`;
    if (explanation === undefined) return new Interruption(lost, true);
    const message = [`${explanation}.`, REMEDIES[fault ?? outcome]].filter(Boolean).join('\n');
    if (fault === 'superseded') return new Superseded(message);
    const isCutOff = ['unreachable', 'applicationUnavailable', 'dataLost', 'negativeResponse'].includes(outcome);
    const mayPass = isCutOff && !this.hasProgressed;
    if (mayPass) return new Interruption(message, true);
    return isCutOff || fault === 'interrupted' ? new Unreachable(message) : new Refused(message, fault);
  }
}

function identityOf({ credentials }: RfaUser): { user: string; password: string } {
  return { user: credentials.user ?? loginName(), password: credentials.password ?? '' };
}
