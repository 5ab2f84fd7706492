import { CopyError, inDoubt, Interruption } from '@septet/copy';
import type { Contents, FileMoves, FileProtocol, RemoteFile, Sink, Source } from '@septet/copy';
import { bytes, EMPTY } from '@septet/core';
import { between } from './between.ts';
import { RfaConnection, Superseded } from './connection.ts';
import { contentsOf, Destination, labelOf, refusal, sourceOf } from './ends.ts';
import { RfaSession } from './session.ts';
import { ask } from './versions.ts';

async function insist(remote: RemoteFile, request: Parameters<typeof ask>[2], signal: AbortSignal): Promise<void> {
  const { explanation } = await ask(remote, remote.owner.host, request, signal);
  if (explanation) throw refusal(remote, explanation);
}

class RfaSource implements Source {
  readonly label: string;
  digest: Uint8Array | undefined;
  private connection: RfaConnection | undefined;
  private first = EMPTY;

  constructor(private readonly remote: RemoteFile) {
    this.label = labelOf(remote, remote.name);
  }

  /** Waits for the first block, so that a refusal comes before the sink is touched. */
  async open(signal: AbortSignal): Promise<Contents> {
    const contents = await contentsOf(this.remote, signal);
    const connection = (this.connection = RfaConnection.transfer(this.remote, sourceOf(this.remote), signal));
    let octets: number | undefined;
    connection.onProgress = ({ total }) => (octets = total);
    const primitive = await connection.next();
    this.first = primitive.name === 'DATA.indication' ? primitive.data : EMPTY;
    return { ...contents, octets };
  }

  async *read(position: number): AsyncIterable<readonly Uint8Array[]> {
    if (position > 0) throw new Interruption('The copy begins again, since its source may have changed.', true);
    yield [this.first];
    let next = await this.connection?.next();
    for (; next?.name === 'DATA.indication'; next = await this.connection?.next()) yield [next.data];
    this.digest = next?.name === 'TRANSFER.confirm' ? next.digest : undefined;
  }

  suspend(): Promise<void> {
    return this.close();
  }

  async close(): Promise<void> {
    this.connection?.close();
  }
}

class RfaSink extends Destination implements Sink {
  readonly check = {};
  private attempt:
    { connection: RfaConnection; confirmed: Promise<unknown>; appends: boolean; failure?: unknown } | undefined;

  async open(contents: Contents, signal: AbortSignal): Promise<number> {
    if (contents.description && !contents.description.isPlain) {
      throw new CopyError(
        'Remote File Access carries plain files only.\nCopy it without --text, --record-size or --fields.',
      );
    }
    const order = await this.find(contents, signal);
    const connection = RfaConnection.transfer(this.remote, { ...order, givesDigest: true }, signal);
    const attempt = (this.attempt = {
      connection,
      confirmed: connection.confirmation(),
      appends: order.placement === 'append',
    });
    attempt.confirmed.catch((failure: unknown) => Object.assign(attempt, { failure }));
    return 0;
  }

  async write(data: readonly Uint8Array[]): Promise<void> {
    for (const each of data) await this.attempt?.connection.write(each);
    if (this.attempt?.failure) throw this.attempt.failure;
  }

  async commit(digest?: Uint8Array): Promise<void> {
    await this.attempt?.connection.write(EMPTY, { digest });
    await this.attempt?.confirmed.catch((error: unknown) => {
      if (!this.attempt?.appends || !(error instanceof Interruption) || error instanceof Superseded) throw error;
      throw inDoubt(this.label, error.message);
    });
  }

  suspend(): Promise<void> {
    return this.close();
  }

  async close(): Promise<void> {
    this.attempt?.connection.close();
  }
}

const moves: Required<FileMoves> = {
  source: (file) => new RfaSource(file),
  sink: (file, options) => new RfaSink(file, options),
  between,
  async removeCopied(remote, { version }, signal) {
    const request = {
      name: 'ERASE.request',
      file: remote.name,
      version: version ? bytes(version) : undefined,
    } as const;
    const { explanation, fault } = await ask(remote, remote.owner.host, request, signal);
    if (explanation && fault !== 'missing' && fault !== 'superseded') throw refusal(remote, explanation);
    return fault !== 'superseded';
  },
};

/** Remote File Access over RPCNET. */
export const remoteFileAccess: FileProtocol = {
  layer: 'rfa-server',
  entryLayer: 'rfa-client',
  ...moves,
  async describe(remote, signal) {
    await insist(remote, { name: 'OPEN.request', file: remote.name, action: 'read' }, signal);
    return {};
  },
  remove: (remote, signal) => insist(remote, { name: 'ERASE.request', file: remote.name }, signal),
  session: () => new RfaSession(moves),
};
