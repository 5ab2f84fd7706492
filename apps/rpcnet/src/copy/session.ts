import { digestInSteps, throughViews, viewOf } from '@septet/copy';
import type { FileMoves, FileSession, RemoteFile } from '@septet/copy';
import { EMPTY, toHex } from '@septet/core';
import type { Reply } from '@septet/primitives/rfa';
import { Refused, RfaConnection } from './connection.ts';
import { refusal } from './ends.ts';

type Request = Parameters<RfaConnection['request']>[0];

/**
 * Any number of files and directories of one server. The RFAP's users share a connection (5.1), so a link that stays
 * keeps that open for all the transfers. Each of them still has the data channel that the protocol gives it.
 */
export class RfaSession implements FileSession {
  private readonly links = new Map<string, Promise<RfaConnection>>();
  private readonly ending = new AbortController();

  constructor(private readonly moves: Required<FileMoves>) {}

  source: FileSession['source'] = (file) => this.moves.source(this.holding(file));
  sink: FileSession['sink'] = (file, options) => this.moves.sink(this.holding(file), options);
  between: FileSession['between'] = (source, sink, options) =>
    this.moves.between(this.holding(source), this.holding(sink), options);
  removeCopied: FileSession['removeCopied'] = (...given) => this.moves.removeCopied(...given);

  // A server that has views puts the reason for a failure into the listing. Any other finds the name forbidden.
  private readonly views = throughViews(this, (error) => error instanceof Refused && error.fault === 'outside');
  find = this.views.find;
  list = this.views.list;
  readSmallFiles = this.views.readSmallFiles;
  createSmallFiles = this.views.createSmallFiles;

  async makeDirectory(directory: RemoteFile, signal: AbortSignal): Promise<void> {
    const file = viewOf(directory, 'directory').name;
    await this.insist(directory, { name: 'OPEN.request', file, action: 'write' }, signal);
    const { explanation } = await this.ask(directory, { name: 'WRITE.request', file, record: 0, data: EMPTY }, signal);
    await this.ask(directory, { name: 'CLOSE.request', file }, signal);
    if (explanation) throw refusal(directory, explanation);
  }

  async removeDirectory(directory: RemoteFile, signal: AbortSignal): Promise<void> {
    const file = viewOf(directory, 'directory').name;
    await this.insist(directory, { name: 'ERASE.request', file }, signal);
  }

  /** A file here can have no protection of its own, so a copy that asks for one is left for the sink to refuse. */
  digestOf: FileSession['digestOf'] = async (remote, signal, wanted) => {
    if (wanted?.restricted || wanted?.maximumSize !== undefined) return undefined;
    const file = remote.name;
    return digestInSteps(async (digestFrom) => {
      const request = { name: 'OPEN.request', file, action: 'read', tellVersion: true, digestFrom } as const;
      const { digest, version } = await this.insist(remote, request, signal);
      await this.ask(remote, { name: 'CLOSE.request', file }, signal);
      return { digest, version: version && toHex(version) };
    });
  };

  async close(): Promise<void> {
    this.ending.abort();
  }

  private async insist(file: RemoteFile, request: Request, signal: AbortSignal): Promise<Reply> {
    const reply = await this.ask(file, request, signal);
    if (reply.explanation) throw refusal(file, reply.explanation);
    return reply;
  }

  private async ask(file: RemoteFile, request: Request, signal: AbortSignal): Promise<Reply> {
    const cancel = (): void => this.ending.abort(signal.reason);
    signal.throwIfAborted();
    signal.addEventListener('abort', cancel);
    try {
      return await (await this.linkTo(file)).request(request, file.cause);
    } finally {
      signal.removeEventListener('abort', cancel);
    }
  }

  /** A link that fails is no harm to a transfer, which then finds out by itself. */
  private holding(file: RemoteFile): RemoteFile {
    this.linkTo(file).catch(() => undefined);
    return file;
  }

  private linkTo(file: RemoteFile): Promise<RfaConnection> {
    const { host } = file.owner;
    const open = (): Promise<RfaConnection> => RfaConnection.link(file, { host }, this.ending.signal);
    const link = this.links.get(host)?.then((held) => (held.isOpen ? held : open()), open) ?? open();
    this.links.set(host, link);
    return link;
  }
}
