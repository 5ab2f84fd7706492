import { randomInt } from 'node:crypto';
import { Interruption, type Contents, type End, type RemoteFile } from '@septet/copy';
import { decodeExtras, encodeExtras, globalOf, imageOf, localFormatOf, PLAIN_FILE, REASON } from '@septet/osi/file';
import type { Extras, HostFormat } from '@septet/osi/file';
import type { ClashOption, FileAttributes, FOpen, FOpenResult } from '@septet/primitives/file';
import { VirtualDescription } from './description.ts';
import { isRefusal } from './diagnostics.ts';
import { formatFor } from './formats.ts';
import type { Line } from './line.ts';
import { NO_INFORMATION, Primary } from './primary.ts';

/** A smaller file has no checkpoint, so there would be nothing to resume from. */
export const SMALL_FILE = 1024 * 1024;

/** What reading and writing a virtual file have in common. */
export class VirtualFile implements End {
  hasAnswered = false;
  protected name: string;
  protected readonly format: HostFormat;
  /** Of the transfer, from when it has been offered to the Secondary. */
  protected identification: number | undefined;
  /** A restart context costs the store several syncs, which is most of the time that a small file in a tree takes. */
  protected isWorthResuming = true;
  /** A file on a connection of its own may have its requests grouped. */
  protected groups = false;
  private current: Primary | undefined;

  /** With a `line`, it is one of many files on that connection. */
  constructor(
    protected readonly file: RemoteFile & { readonly label?: string },
    protected readonly line?: Line,
  ) {
    this.name = file.name;
    this.format = formatFor(file);
  }

  get label(): string {
    return this.file.label ?? `${this.file.owner.host}:${this.name}`;
  }

  /** `octets` is about how much is to be sent. */
  async connect(signal: AbortSignal, octets?: number): Promise<void> {
    const kept = this.line && (await this.line.take(this.file, this.label, signal, octets));
    this.current = kept ?? new Primary(this.file, this.label, signal, this.groups && !this.line);
    if (!kept) await this.current.connected();
    this.hasAnswered = true;
    if (this.line) this.line.hasConnected = true;
  }

  async select(): Promise<void> {
    await this.primary.request({ name: 'F-SELECT-FILE.request', ...this.primary.naming(this.name) }, 'file');
  }

  async create(attributes: FileAttributes, clashOption: ClashOption): Promise<void> {
    const creation = { ...this.primary.naming(this.name), attributes, clashOption, reversibleMapping: true };
    await this.primary.request({ name: 'F-CREATE-FILE.request', ...creation }, 'file');
  }

  /** A Secondary that cannot tell is taken to hold plain files. */
  async readAttributes(asked: Extras = {}): Promise<{ attributes: FileAttributes; extras: Extras }> {
    if (!this.primary.protocol.fileManagement) return { attributes: PLAIN_FILE, extras: {} };
    const requestedAttributes = ['history', 'global', 'record', 'key', 'field'] as const;
    const answer = await this.primary.request({
      name: 'F-READ-ATTRIBUTES.request',
      requestedAttributes,
      ...this.informing(asked),
    });
    return { attributes: answer.attributes ?? PLAIN_FILE, extras: decodeExtras(answer.specialInformation) };
  }

  async describe(): Promise<Contents & { description: VirtualDescription }> {
    const { attributes, extras } = await this.readAttributes();
    const { currentSize, dataType } = globalOf(attributes);
    const estimate = currentSize === undefined || dataType === 'heterogeneous' ? undefined : currentSize * 1024;
    const { octets = estimate, version } = extras;
    return { description: new VirtualDescription(attributes, this.format), octets, version };
  }

  async delete(version?: string): Promise<void> {
    await this.primary.request({ name: 'F-DELETE-FILE.request', ...this.informing({ version }) }, 'connection');
  }

  async suspend(): Promise<void> {
    this.current?.suspend();
  }

  async close(): Promise<void> {
    const { current, line } = this;
    this.current = undefined;
    if (current?.isConnected) await (line ? line.keep(current) : current.leave());
    this.identification = undefined;
  }

  protected get primary(): Primary {
    if (!this.current) throw new TypeError('There is no connection');
    return this.current;
  }

  protected get isConnected(): boolean {
    return this.current?.isConnected ?? false;
  }

  protected isUsing(primary: Primary): boolean {
    return this.current === primary;
  }

  /** Opens the file for a new transfer; or, given a position, for the one that was interrupted. */
  protected async openFile(
    mode: FOpen['processingMode'],
    attributes: FileAttributes,
    extras: Extras,
    restartPosition?: number,
  ): Promise<FOpenResult> {
    const { primary } = this;
    // The lock may be that of our own last attempt, which has yet to lapse; and a tree waits for any other.
    const waits = this.identification !== undefined || this.line !== undefined;
    if (restartPosition === undefined && primary.protocol.restart && this.isWorthResuming)
      this.identification = randomInt(1, 2 ** 32);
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
      throw waits && isRefusal(error, REASON.fileBusy) ? new Interruption(`${this.label}: the file is busy.`) : error;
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
