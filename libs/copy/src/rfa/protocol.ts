import { DEFAULT_FORMAT } from '@septet/codecs/data-syntax';
import { bytes, EMPTY } from '@septet/core';
import { PLAIN_FILE, sameLayout } from '@septet/osi/file';
import type { Transfer } from '@septet/primitives/rfa';
import { endsAsDirectory, inDoubt, nameOnHost, refuseSource } from '../destinations.ts';
import { DEFAULT_PATIENCE, isReachable } from '../patience.ts';
import { CopyError, Interruption } from '../protocol.ts';
import type { Contents, FileProtocol, RemoteFile, Run, Sink, SinkOptions, Source } from '../protocol.ts';
import type { Progress, TransferOptions } from '../transfer.ts';
import { RfaConnection, Superseded } from './connection.ts';
import { ask, look } from './versions.ts';

const UNSEEN = '00';

const labelOf = ({ owner }: RemoteFile, name: string): string => `${owner.host}:${name}`;
const sourceOf = ({ owner, name }: RemoteFile): Partial<Transfer> => ({ sourceHost: owner.host, sourceFile: name });

function refusal(remote: RemoteFile, explanation: string): CopyError {
  return new CopyError(`${labelOf(remote, remote.name)}: ${explanation}.`);
}

async function insist(remote: RemoteFile, request: Parameters<typeof ask>[2], signal: AbortSignal): Promise<void> {
  const { explanation } = await ask(remote, remote.owner.host, request, signal);
  if (explanation) throw refusal(remote, explanation);
}

/** A source that cannot be opened is left for SEND to refuse. */
async function contentsOf(remote: RemoteFile, signal?: AbortSignal): Promise<Contents> {
  const { version, explanation } = await look(remote, remote.owner.host, remote.name, signal);
  // Should it be there by then, no version of it has been seen, and none may be deleted.
  return { attributes: PLAIN_FILE, version: explanation ? UNSEEN : version };
}

/** The name and the placement that a mode comes to. RECEIVE cannot ask whether a file exists, so OPEN does. */
class Destination {
  label: string;

  constructor(
    protected readonly remote: RemoteFile,
    private readonly options: SinkOptions,
  ) {
    this.label = labelOf(remote, remote.name);
  }

  async find(source: Contents, signal?: AbortSignal): Promise<Partial<Transfer>> {
    const { remote } = this;
    const { mode, restricted, maximumSize } = this.options;
    if (restricted || maximumSize !== undefined) {
      throw new CopyError(
        'Remote File Access has no --restrict or --max-size.\nReserve the file with "septet rfa reserve".',
      );
    }
    const { host } = remote.owner;
    const given = endsAsDirectory(remote.name) ? undefined : await look(remote, host, remote.name, signal);
    const isFile = given !== undefined && given.fault !== 'directory';
    const file = isFile ? remote.name : nameOnHost(host, remote.name, this.options);
    const { fault, version } = isFile ? given : await look(remote, host, file, signal);
    this.label = labelOf(remote, file);
    refuseSource(this.label, version, source);
    const exists = mode.includes('-or-') ? undefined : fault !== 'missing';
    if (exists === (mode === 'make')) {
      throw new CopyError(`${this.label} ${exists ? 'exists already' : 'does not exist'}.\nChoose another --mode.`);
    }
    return {
      destinationHost: remote.owner.host,
      destinationFile: file,
      placement: mode.endsWith('append') ? 'append' : 'replace',
      exclusive: mode === 'make',
    };
  }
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
  readonly checkedIn = DEFAULT_FORMAT;
  private attempt:
    { connection: RfaConnection; confirmed: Promise<unknown>; appends: boolean; failure?: unknown } | undefined;

  async open(contents: Contents, signal: AbortSignal): Promise<number> {
    if (!sameLayout(contents.attributes, PLAIN_FILE)) {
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

/** A three-party transfer. The servers do the work, so it goes on while this program is suspended. */
function between(source: RemoteFile, target: RemoteFile, options: SinkOptions & TransferOptions): Run {
  const sink = new Destination(target, options);
  const { signal, patience = DEFAULT_PATIENCE } = options;
  let [restarts, isUnderWay] = [0, false];
  const attempt = async (): Promise<Progress> => {
    transfer.copied = await contentsOf(source, signal);
    const order = { ...sourceOf(source), ...(await sink.find(transfer.copied, signal)) };
    const connection = RfaConnection.transfer(target, order, signal);
    let wasInterrupted = false;
    connection.onProgress = ({ octets, total, interrupted }) => {
      if (interrupted && !wasInterrupted) {
        restarts++;
        options.onInterruption?.('The transfer is interrupted.');
      }
      [wasInterrupted, isUnderWay] = [interrupted, true];
      options.onProgress?.({ octets, total, resent: 0, restarts });
    };
    const { octets } = await connection.confirmation().finally(() => connection.close());
    return { octets, total: octets, resent: 0, restarts };
  };
  const withCaveat = (error: unknown): unknown => {
    const isCutOff = !isReachable(target.bus) || (error instanceof Interruption && !(error instanceof Superseded));
    if (!isUnderWay || !isCutOff || !(error instanceof CopyError)) return error;
    return new CopyError(
      `${error.message}\nThe two hosts may finish the copy by themselves. Look at ${sink.label} first.`,
    );
  };
  const run = async (): Promise<Progress> => {
    for (let deadline: number | undefined; ; restarts++) {
      try {
        return await attempt();
      } catch (error) {
        deadline ??= performance.now() + patience;
        if (!(error instanceof Superseded) || performance.now() >= deadline) throw withCaveat(error);
        options.onInterruption?.(error.message);
      }
    }
  };
  const transfer: Run['transfer'] = {
    run,
    suspend: async () => undefined,
    restart: () => undefined,
    copied: undefined,
  };
  return { transfer, source: { label: labelOf(source, source.name) }, sink };
}

/** Remote File Access over RPCNET. */
export const remoteFileAccess: FileProtocol = {
  layer: 'rfa-server',
  entryLayer: 'rfa-client',
  source: (file) => new RfaSource(file),
  sink: (file, options) => new RfaSink(file, options),
  between,
  async describe(remote, signal) {
    await insist(remote, { name: 'OPEN.request', file: remote.name, action: 'read' }, signal);
    return { attributes: PLAIN_FILE };
  },
  remove: (remote, signal) => insist(remote, { name: 'ERASE.request', file: remote.name }, signal),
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
