import { EMPTY } from '@septet/core';
import { PLAIN_FILE, sameLayout } from '@septet/osi/file';
import type { Reply, Transfer } from '@septet/primitives/rfa';
import { CopyError, Interruption } from '../protocol.ts';
import type { Contents, FileProtocol, RemoteFile, Run, Sink, SinkOptions, Source } from '../protocol.ts';
import type { Progress, TransferOptions } from '../transfer.ts';
import { RfaConnection } from './connection.ts';

const labelOf = ({ owner }: RemoteFile, name: string): string => `${owner.host}:${name}`;
const sourceOf = ({ owner, name }: RemoteFile): Partial<Transfer> => ({ sourceHost: owner.host, sourceFile: name });

async function ask(
  remote: RemoteFile,
  request: Parameters<RfaConnection['request']>[0],
  signal?: AbortSignal,
): Promise<Reply> {
  const link = await RfaConnection.link(remote, { host: remote.owner.host }, signal);
  return link.request(request).finally(() => link.close());
}

async function insist(remote: RemoteFile, request: Parameters<typeof ask>[1], signal: AbortSignal): Promise<void> {
  const { explanation } = await ask(remote, request, signal);
  if (explanation) throw new CopyError(`${labelOf(remote, remote.name)}: ${explanation}.`);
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

  async find(signal?: AbortSignal): Promise<Partial<Transfer>> {
    const { remote } = this;
    const { mode, basename, restricted, maximumSize } = this.options;
    if (restricted || maximumSize !== undefined) {
      throw new CopyError(
        'Remote File Access has no --restrict or --max-size.\nReserve the file with "septet rfa reserve".',
      );
    }
    const faultOf = async (file: string): Promise<string | undefined> =>
      (await ask(remote, { name: 'OPEN.request', file, action: 'read' }, signal)).fault;
    const isDirectory = /(^|\/)$/.test(remote.name) || (await faultOf(remote.name)) === 'directory';
    const file = isDirectory ? remote.name.replace(/([^/])$/, '$1/') + basename : remote.name;
    this.label = labelOf(remote, file);
    const exists = mode.includes('-or-') ? undefined : (await faultOf(file)) !== 'missing';
    if (exists === (mode === 'make')) {
      throw new CopyError(`${this.label} ${exists ? 'exists already' : 'does not exist'}.\nChoose another --mode.`);
    }
    return {
      destinationHost: remote.owner.host,
      destinationFile: file,
      placement: mode.endsWith('append') ? 'append' : 'replace',
    };
  }
}

class RfaSource implements Source {
  readonly label: string;
  private connection: RfaConnection | undefined;
  private first = EMPTY;

  constructor(private readonly remote: RemoteFile) {
    this.label = labelOf(remote, remote.name);
  }

  /** Waits for the first block, so that a refusal comes before the sink is touched. */
  async open(signal: AbortSignal): Promise<Contents> {
    const connection = (this.connection = RfaConnection.transfer(this.remote, sourceOf(this.remote), signal));
    let octets: number | undefined;
    connection.onProgress = ({ total }) => (octets = total);
    const primitive = await connection.next();
    this.first = primitive.name === 'DATA.indication' ? primitive.data : EMPTY;
    return { attributes: PLAIN_FILE, octets };
  }

  async *read(position: number): AsyncIterable<readonly Uint8Array[]> {
    if (position > 0) throw new Interruption('The copy begins again, since its source may have changed.', true);
    yield [this.first];
    for (
      let next = await this.connection?.next();
      next?.name === 'DATA.indication';
      next = await this.connection?.next()
    ) {
      yield [next.data];
    }
  }

  suspend(): Promise<void> {
    return this.close();
  }

  async close(): Promise<void> {
    this.connection?.close();
  }
}

class RfaSink extends Destination implements Sink {
  private attempt:
    { connection: RfaConnection; confirmed: Promise<unknown>; appends: boolean; failure?: unknown } | undefined;

  async open({ attributes }: Contents, signal: AbortSignal): Promise<number> {
    if (!sameLayout(attributes, PLAIN_FILE)) {
      throw new CopyError(
        'Remote File Access carries plain files only.\nCopy it without --text, --record-size or --fields.',
      );
    }
    const order = await this.find(signal);
    const connection = RfaConnection.transfer(this.remote, order, signal);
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

  async commit(): Promise<void> {
    await this.attempt?.connection.write(EMPTY, true);
    await this.attempt?.confirmed.catch((error: unknown) => {
      if (!this.attempt?.appends || !(error instanceof Interruption)) throw error;
      throw new CopyError(`${error.message}\nLook at ${this.label} before you append again: it may be done.`);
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
  const run = async (): Promise<Progress> => {
    const connection = RfaConnection.transfer(
      target,
      { ...sourceOf(source), ...(await sink.find(options.signal)) },
      options.signal,
    );
    let [restarts, wasInterrupted] = [0, false];
    connection.onProgress = ({ octets, total, interrupted }) => {
      if (interrupted && !wasInterrupted) {
        restarts++;
        options.onInterruption?.('The transfer is interrupted.');
      }
      wasInterrupted = interrupted;
      options.onProgress?.({ octets, total, resent: 0, restarts });
    };
    const { octets } = await connection.confirmation().finally(() => connection.close());
    return { octets, total: octets, resent: 0, restarts };
  };
  const transfer = { run, suspend: async () => undefined, restart: () => undefined };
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
};
