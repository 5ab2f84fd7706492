import { digestDiffers, endsAsDirectory, inDoubt, isReachable, nameOnHost, ontoItself } from '@septet/copy';
import { CopyError, FaultyData, Interruption } from '@septet/copy';
import type { Contents, RemoteFile, Sink, SinkOptions } from '@septet/copy';
import {
  checkpointDue,
  contentsOf,
  decodeExtras,
  failure,
  globalOf,
  hasEightBitCharacters,
  imageOf,
  isAhead,
} from '@septet/osi/file';
import { localFormatOf, pacingFor, PLAIN_FILE, positionAfter, REASON, sameLayout } from '@septet/osi/file';
import { slacken, unitsIn, type ProviderPrimitive } from '@septet/osi/file';
import type { ClashOption, FOpenResult, ProcessingMode } from '@septet/primitives/file';
import { DIGEST_DIFFERS, IS_DIRECTORY, IS_SOURCE, unsendable } from '../filestore/index.ts';
import { attributesIn } from './description.ts';
import { isRefusal, says } from './diagnostics.ts';
import { lacksContext, SMALL_FILE, VirtualFile } from './end.ts';
import { CheckIn } from './formats.ts';
import { together } from './grouping.ts';
import type { Line } from './line.ts';
import { NO_INFORMATION } from './primary.ts';

/** Milliseconds given to reaching the Secondary again, only to have it discard an unfinished file. */
const TIDYING_TIME = 3000;

/** A file that a Secondary receives. */
export class VirtualSink extends VirtualFile implements Sink {
  check: CheckIn | undefined;
  private attributes = PLAIN_FILE;
  private sourceVersion: string | undefined;
  private mode: ProcessingMode = 'write';
  private position = 0;
  private pacing = pacingFor(0);
  /** How many this attempt has taken. */
  private checkpoints = 0;
  /** Rejects with the reason for the Receiver's AT. */
  private disruption: Promise<never> | undefined;
  private eightBit = false;
  private isSizeKnown = true;
  private isNamed = false;
  private hasSentAll = false;
  private isCommitted = false;

  constructor(
    file: RemoteFile,
    private readonly options: SinkOptions,
    line?: Line,
  ) {
    super(file, line);
  }

  async open(contents: Contents, signal: AbortSignal): Promise<number> {
    const { octets = 0, version } = contents;
    this.attributes = attributesIn(contents, this.label);
    this.sourceVersion = version;
    if (!this.isNamed && endsAsDirectory(this.name)) this.enterDirectory();
    // Only a copy that replaces can simply be made again, if it is not known whether its end has arrived.
    const isSmall = (contents.octets ?? Infinity) < SMALL_FILE;
    this.isWorthResuming = !this.line || !isSmall || !this.options.mode.endsWith('replace');
    this.groups = isSmall && this.options.mode === 'make-or-replace';
    this.isSizeKnown = contents.octets !== undefined;
    await this.connect(signal, octets);
    const { restartPosition = 1, environment, specialInformation } = (await this.resume()) ?? (await this.begin());
    const { checkedIn } = decodeExtras(specialInformation);
    this.check = checkedIn && new CheckIn(checkedIn);
    this.position = restartPosition - 1;
    this.eightBit = hasEightBitCharacters(environment);
    this.pacing = pacingFor(octets);
    this.checkpoints = 0;
    this.disruption = undefined;
    if (this.primary.enclosure !== 'transfer') await this.beginData();
    this.primary.onPrimitive = (primitive) => this.hear(primitive);
    return this.position;
  }

  async write(data: readonly Uint8Array[]): Promise<void> {
    const { primary, attributes, pacing } = this;
    const image = imageOf(attributes, localFormatOf(this.format));
    for (const fileData of data) {
      if (!this.isReady) await this.waitFor(() => this.isReady);
      const fault = image && unsendable(image, this.eightBit, fileData);
      if (fault) throw this.unsendable(fault);
      primary.send({ name: 'F-DATA.request', fileData });
      this.position += unitsIn(fileData, attributes);
      if (primary.protocol.restart && checkpointDue(pacing, fileData.length)) this.checkpoint();
    }
  }

  async secure(): Promise<void> {
    const { pacing, primary } = this;
    if (!primary.protocol.restart || this.disruption) return this.disruption;
    if (pacing.sinceCheckpoint > 0 && checkpointDue(pacing, Infinity)) this.checkpoint();
    const { checkpoints } = this;
    await this.waitFor(() => this.isCommitted || this.checkpoints - pacing.outstanding >= checkpoints);
  }

  async commit(digest?: Uint8Array): Promise<void> {
    this.hasSentAll = true;
    if (!this.disruption) this.primary.send({ name: 'F-END-DATA.request', digest: this.check && digest });
    await this.waitFor(() => this.isCommitted).catch((error: unknown) => {
      throw says(error, DIGEST_DIFFERS) ? digestDiffers(this.label) : error;
    });
  }

  override async close(): Promise<void> {
    if (this.identification !== undefined && !this.isCommitted && !this.isConnected) await this.reclaim();
    // Releasing a file that was created and never written would leave it there, empty.
    const isUnwritten = this.isConnected && this.primary.enclosure === 'open' && !this.isCommitted;
    if (isUnwritten) this.primary.disconnect(failure('nonStandard'));
    await super.close();
  }

  private get isReady(): boolean {
    return !this.disruption && this.primary.canSend && !isAhead(this.pacing);
  }

  private async waitFor(condition: () => boolean): Promise<void> {
    await this.primary.until(() => this.disruption !== undefined || condition());
    await this.disruption;
  }

  private checkpoint(): void {
    this.checkpoints++;
    if (!this.isSizeKnown) slacken(this.pacing);
    this.primary.send({ name: 'F-CHECKPOINT.request' });
  }

  /** The Receiver may speak at any time, and not only when we have something to write. */
  private hear(primitive: ProviderPrimitive): boolean {
    const { primary } = this;
    switch (primitive.name) {
      case 'F-CHECKPOINT.confirm':
        this.pacing.outstanding--;
        return true;
      case 'F-END-DATA.confirm':
        this.isCommitted = true;
        primary.enclosure = 'open';
        return true;
      case 'F-RESTART.indication':
        primary.fail(new Interruption(`${this.label}: the host asked to restart.`));
        return true;
      case 'F-ABORT-DATA.indication':
        this.disruption = primary.aborted(primitive.diagnostic);
        this.disruption.catch(() => undefined);
        return true;
      default:
        return false;
    }
  }

  private async resume(): Promise<FOpenResult | undefined> {
    if (this.identification === undefined) return undefined;
    try {
      await this.select();
      return await this.openForWriting(positionAfter(this.position));
    } catch (error) {
      if (!lacksContext(error)) throw error;
      if (this.primary.enclosure === 'file') await this.release();
      return undefined;
    }
  }

  private async begin(): Promise<FOpenResult> {
    if (this.hasSentAll && this.options.mode.endsWith('append')) {
      throw inDoubt(this.label, `${this.label}: the copy was interrupted at its very end, and cannot be resumed.`);
    }
    const { identification } = this;
    try {
      if (this.primary.isGrouping && this.primary.protocol.fileManagement) return await this.replaceAtOnce();
      this.mode = await this.prepare();
    } catch (error) {
      if (this.isNamed || !says(error, IS_DIRECTORY)) throw error;
      // The rest of a group was skipped, so the Secondary has not been offered this transfer.
      this.identification = identification;
      this.enterDirectory();
      this.primary.label = this.label;
      return this.begin();
    }
    return this.openForWriting();
  }

  /** CR, OP and BT in one group, for a file whose round trips take longer than its data. */
  private async replaceAtOnce(): Promise<FOpenResult> {
    // A name that cannot be sent must fail before the rest of the group is issued.
    this.primary.naming(this.name);
    this.mode = 'write';
    const [, opened] = await together([this.make('replace'), this.openForWriting(), this.beginData()]);
    return opened;
  }

  private async openForWriting(restartPosition?: number): Promise<FOpenResult> {
    const extras = { version: this.sourceVersion, checkedIn: localFormatOf(this.format) };
    return this.openFile(this.mode, this.attributes, extras, restartPosition).catch((error: unknown) => {
      throw says(error, IS_SOURCE) ? ontoItself(this.label) : error;
    });
  }

  /** The five modes of appendix E.2, from the three clash options. */
  private async prepare(): Promise<ProcessingMode> {
    const { mode } = this.options;
    const canCreate = this.primary.protocol.fileManagement;
    if (canCreate && mode === 'make') return this.make('reject');
    if (canCreate && mode === 'make-or-replace') return this.make('replace');
    if (mode === 'make')
      throw new CopyError(`${this.label}: that host cannot create files.\nIt lacks file management.`);
    try {
      await this.select();
    } catch (error) {
      if (canCreate && mode === 'make-or-append' && isRefusal(error, REASON.noSuchFile)) return this.make('reject');
      throw error;
    }
    if (canCreate && mode === 'replace') return this.release().then(() => this.make('replace'));
    if (!sameLayout((await this.describe()).description.attributes, this.attributes)) {
      throw new CopyError(`${this.label} has another structure than the source.\n"septet attributes" shows it.`);
    }
    return mode.endsWith('append') ? 'append' : 'write';
  }

  private async make(clashOption: ClashOption): Promise<'write'> {
    const { options } = this;
    const contents = contentsOf(this.attributes);
    const global = { ...globalOf(contents), maximumSize: options.maximumSize ?? contents.global?.maximumSize };
    await this.create({ ...contents, global, accessControlList: options.restricted }, clashOption);
    return 'write';
  }

  private async release(): Promise<void> {
    await this.primary.request({ name: 'F-RELEASE-FILE.request', ...NO_INFORMATION }, 'connection');
  }

  /** If the Secondary cannot be reached, its context expires in time. */
  private async reclaim(): Promise<void> {
    if (!isReachable(this.file.bus)) return;
    await this.connect(AbortSignal.timeout(TIDYING_TIME))
      .then(async () => (await this.resume()) && this.beginData())
      .catch(() => undefined);
  }

  private enterDirectory(): void {
    this.name = nameOnHost(this.file.owner.host, this.name, this.options);
    this.isNamed = true;
  }

  private unsendable(fault: string): CopyError {
    const isText = globalOf(this.attributes).dataType === 'character';
    const remedy = isText ? 'Replace it, or copy the file without --text.' : 'Check its fields, and the local format.';
    const place = `${this.label}: ${isText ? 'line' : 'record'} ${this.position + 1} of the source`;
    return new FaultyData(place, `${fault}.\n${remedy}`);
  }
}
