import { userInfo } from 'node:os';
import { AccessPoint, type Connection } from '@septet/bus';
import type { Downward, Named } from '@septet/core';
import { rfaService, type Detach, type Link, type Progress, type Reply } from '@septet/primitives/rfa';
import type { RfaPrimitive, Transfer } from '@septet/primitives/rfa';
import { CopyError, Interruption, type RemoteFile } from '../protocol.ts';

/** A program, and the RFAP that it is a user of. */
export type RfaUser = Pick<RemoteFile, 'bus' | 'cause' | 'entry' | 'credentials'>;

type Operation = Extract<Downward<RfaPrimitive>, { file: string }>;

const REMEDIES: Record<string, string> = {
  passwordIncorrect: "Give the server's password with --password.",
  unreachable: 'See "septet rpcnet routes".',
  applicationUnavailable: 'That host needs a running rfa-server.',
};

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

  private constructor(
    private readonly user: RfaUser,
    opening: RfaPrimitive,
    private readonly signal: AbortSignal | undefined,
  ) {
    const { bus, entry, cause } = user;
    signal?.throwIfAborted();
    this.connection = AccessPoint.above(bus, entry.host, entry.name, rfaService).connect(opening, cause);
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

  async request(operation: Operation): Promise<Reply> {
    this.connection.send(operation);
    return (await this.next()) as Reply;
  }

  /** Resolves when the RFAP is ready for more, or the connection has ended. */
  async write(data: Uint8Array, last = false): Promise<void> {
    if (!this.connection.send({ name: 'DATA.request', data, last })) await this.connection.drained();
  }

  /** The next primitive other than a report of progress. */
  async next(): Promise<RfaPrimitive> {
    for (;;) {
      const primitive = await this.connection.next();
      this.signal?.throwIfAborted();
      if (!primitive || primitive.name === 'DETACH.indication') throw this.failure(primitive);
      if (primitive.name !== 'PROGRESS.indication') return primitive;
      this.hasProgressed = true;
      this.onProgress?.(primitive);
    }
  }

  async confirmation(): Promise<Progress> {
    return (await this.next()) as Named<RfaPrimitive, 'TRANSFER.confirm'>;
  }

  close(): void {
    this.signal?.removeEventListener('abort', this.cancel);
    this.connection.send({ name: 'DETACH.request' });
    this.connection.close();
  }

  /** The protocol restarts a transfer by itself, so only what it cannot mend is worth another attempt. */
  private failure({ explanation, outcome = 'normal' }: Detach = {}): CopyError {
    const { host, name } = this.user.entry;
    this.close();
    if (explanation === undefined) return new Interruption(`${host}/${name} has stopped, or does not answer.`, true);
    const message = [`${explanation}.`, REMEDIES[outcome]].filter(Boolean).join('\n');
    const mayPass =
      !this.hasProgressed &&
      ['unreachable', 'applicationUnavailable', 'dataLost', 'negativeResponse'].includes(outcome);
    return mayPass ? new Interruption(message, true) : new CopyError(message);
  }
}

function identityOf({ credentials }: RfaUser): { user: string; password: string } {
  return { user: credentials.user ?? loginName(), password: credentials.password ?? '' };
}
