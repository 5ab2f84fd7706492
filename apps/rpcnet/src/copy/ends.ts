import { endsAsDirectory, nameOnHost, refuseSource } from '@septet/copy';
import { CopyError, type Contents, type RemoteFile, type SinkOptions } from '@septet/copy';
import type { Transfer } from '@septet/primitives/rfa';
import { look } from './versions.ts';

const UNSEEN = '00';

export const labelOf = ({ owner }: RemoteFile, name: string): string => `${owner.host}:${name}`;
export const sourceOf = ({ owner, name }: RemoteFile): Partial<Transfer> => ({
  sourceHost: owner.host,
  sourceFile: name,
});

export function refusal(remote: RemoteFile, explanation: string): CopyError {
  return new CopyError(`${labelOf(remote, remote.name)}: ${explanation}.`);
}

/** A source that cannot be opened is left for SEND to refuse. */
export async function contentsOf(remote: RemoteFile, signal?: AbortSignal): Promise<Contents> {
  const { version, explanation } = await look(remote, remote.owner.host, remote.name, signal);
  // Should it be there by then, no version of it has been seen, and none may be deleted.
  return { version: explanation ? UNSEEN : version };
}

/** The name and the placement that a mode comes to. RECEIVE cannot ask whether a file exists, so OPEN does. */
export class Destination {
  label: string;
  /** The file that `find` came to, as it was then. */
  private found: { file: string; version: string | undefined } | undefined;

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
    this.found = { file, version };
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

  /** Whether the server says that the file is as `find` saw it. */
  async isUntouched(signal: AbortSignal): Promise<boolean> {
    const { remote, found } = this;
    const now = found && (await look(remote, remote.owner.host, found.file, signal).catch(() => undefined));
    if (!found || !now) return false;
    return now.version === found.version && (now.version !== undefined || now.fault === 'missing');
  }
}
