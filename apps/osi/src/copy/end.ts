import { randomInt } from 'node:crypto';
import { Interruption, type Contents, type End, type RemoteFile } from '@septet/copy';
import { decodeExtras, encodeExtras, globalOf, imageOf, localFormatOf, PLAIN_FILE, REASON } from '@septet/osi/file';
import type { Extras, HostFormat } from '@septet/osi/file';
import type { FileAttributes, FOpen, FOpenResult } from '@septet/primitives/file';
import { VirtualDescription } from './description.ts';
import { isRefusal } from './diagnostics.ts';
import { formatFor } from './formats.ts';
import { NO_INFORMATION, Primary } from './primary.ts';

/** What reading and writing a virtual file have in common. */
export class VirtualFile implements End {
  hasAnswered = false;
  protected name: string;
  protected readonly format: HostFormat;
  /** Of the transfer, from when it has been offered to the Secondary. */
  protected identification: number | undefined;
  private current: Primary | undefined;

  constructor(protected readonly file: RemoteFile) {
    this.name = file.name;
    this.format = formatFor(file);
  }

  get label(): string {
    return `${this.file.owner.host}:${this.name}`;
  }

  async connect(signal: AbortSignal): Promise<void> {
    this.current = new Primary(this.file, this.label, signal);
    await this.current.connected();
    this.hasAnswered = true;
  }

  async select(): Promise<void> {
    await this.primary.request({ name: 'F-SELECT-FILE.request', ...this.primary.naming(this.name) }, 'file');
  }

  /** A Secondary that cannot tell is taken to hold plain files. */
  async describe(): Promise<Contents & { description: VirtualDescription }> {
    if (!this.primary.protocol.fileManagement) return { description: new VirtualDescription(PLAIN_FILE, this.format) };
    const requestedAttributes = ['history', 'global', 'record', 'key', 'field'] as const;
    const answer = await this.primary.request({
      name: 'F-READ-ATTRIBUTES.request',
      requestedAttributes,
      ...NO_INFORMATION,
    });
    const { attributes = PLAIN_FILE } = answer;
    const { currentSize, dataType } = globalOf(attributes);
    const estimate = currentSize === undefined || dataType === 'heterogeneous' ? undefined : currentSize * 1024;
    const { octets = estimate, version } = decodeExtras(answer.specialInformation);
    return { description: new VirtualDescription(attributes, this.format), octets, version };
  }

  async delete(version?: string): Promise<void> {
    await this.primary.request({ name: 'F-DELETE-FILE.request', ...this.informing({ version }) }, 'connection');
  }

  async suspend(): Promise<void> {
    this.current?.suspend();
  }

  async close(): Promise<void> {
    if (this.current?.isConnected) await this.current.leave();
    this.identification = undefined;
  }

  protected get primary(): Primary {
    if (!this.current) throw new TypeError('There is no connection');
    return this.current;
  }

  protected get isConnected(): boolean {
    return this.current?.isConnected ?? false;
  }

  /** Opens the file for a new transfer; or, given a position, for the one that was interrupted. */
  protected async openFile(
    mode: FOpen['processingMode'],
    attributes: FileAttributes,
    extras: Extras,
    restartPosition?: number,
  ): Promise<FOpenResult> {
    const { primary } = this;
    const isRetry = this.identification !== undefined;
    if (restartPosition === undefined && primary.protocol.restart) this.identification = randomInt(1, 2 ** 32);
    const request = {
      name: 'F-OPEN-FILE.request',
      processingMode: mode,
      lock: mode === 'read' ? 'sharedRead' : 'exclusive',
      rollback: mode !== 'read',
      openIdentification: this.identification,
      restartPosition,
      ...this.informing({ ...extras, supersede: mode === 'append' }),
      image: imageOf(attributes, localFormatOf(this.format)),
    } as const;
    try {
      return await primary.request(request, 'open');
    } catch (error) {
      // The lock may be that of our own last attempt, which has yet to lapse.
      throw isRetry && isRefusal(error, REASON.fileBusy) ? new Interruption(`${this.label}: the file is busy.`) : error;
    }
  }

  private informing(extras: Extras): { specialInformation: Uint8Array[] } {
    return this.primary.hasConvention ? { specialInformation: encodeExtras(extras) } : NO_INFORMATION;
  }

  protected async beginData(): Promise<void> {
    await this.primary.request({ name: 'F-BEGIN-DATA.request', ...NO_INFORMATION }, 'transfer');
  }
}

/** The Secondary has nothing to restart from. */
export function lacksContext(error: unknown): boolean {
  return isRefusal(error, REASON.noSuchFile, REASON.notPreparedForRestart, REASON.identificationNotFound);
}
