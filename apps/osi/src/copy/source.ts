import { Interruption, type Contents, type DigestCheck, type Source } from '@septet/copy';
import { PLAIN_FILE, positionAfter, unitsIn } from '@septet/osi/file';
import type { LocalFormat } from '@septet/primitives/presentation';
import { lacksContext, SMALL_FILE, VirtualFile } from './end.ts';
import { checkedFormatOf } from './formats.ts';

/** A file that a Secondary sends. */
export class VirtualSource extends VirtualFile implements Source {
  digest: Uint8Array | undefined;
  private attributes = PLAIN_FILE;
  private hasEnded = false;

  async open(signal: AbortSignal): Promise<Contents> {
    this.hasEnded = false;
    await this.connect(signal);
    await this.select();
    const contents = await this.describe();
    this.attributes = contents.description.attributes;
    this.isWorthResuming = !this.line || (contents.octets ?? Infinity) >= SMALL_FILE;
    return contents;
  }

  async *read(
    position: number,
    secure: () => Promise<void>,
    check?: DigestCheck,
  ): AsyncIterable<readonly Uint8Array[]> {
    const { primary, attributes } = this;
    let received = await this.openAt(position, checkedFormatOf(check));
    let delivered = position;
    await this.beginData();
    for (;;) {
      let data: Uint8Array[] = [];
      for (const primitive of await primary.take()) {
        if (primitive.name === 'F-DATA.indication') {
          const units = unitsIn(primitive.fileData, attributes);
          const repeated = delivered - received;
          if (repeated < units) data.push(repeated > 0 ? primitive.fileData.subarray(repeated) : primitive.fileData);
          received += units;
          delivered = Math.max(delivered, received);
          continue;
        }
        if (primitive.name === 'F-ABORT-DATA.indication') await primary.aborted(primitive.diagnostic);
        if (data.length > 0) yield data;
        data = [];
        if (primitive.name === 'F-CHECKPOINT.indication') this.answer(primitive.identification, secure());
        if (primitive.name === 'F-RESTART.indication')
          throw new Interruption(`${this.label}: the host asked to restart.`);
        if (primitive.name === 'F-END-DATA.indication') {
          this.hasEnded = true;
          this.digest = primitive.digest;
          return;
        }
      }
      if (data.length > 0) yield data;
    }
  }

  /** ET is answered only now, since no restart is possible after that, and the sink might have needed one. */
  override async close(): Promise<void> {
    if (this.hasEnded && this.isConnected) {
      this.primary.send({ name: 'F-END-DATA.response' });
      this.primary.enclosure = 'open';
    }
    await super.close();
  }

  /** Resolves to the position from which the Secondary will send, which may be earlier. */
  private async openAt(position: number, checkedIn: LocalFormat | undefined): Promise<number> {
    if (this.identification !== undefined) {
      try {
        const { restartPosition = 1 } = await this.openFile(
          'read',
          this.attributes,
          { checkedIn },
          positionAfter(position),
        );
        return restartPosition - 1;
      } catch (error) {
        if (!lacksContext(error)) throw error;
      }
    }
    if (position > 0)
      throw new Interruption(`${this.label}: the file may have changed, so the copy starts again.`, true);
    await this.openFile('read', this.attributes, { checkedIn });
    return 0;
  }

  /** A checkpoint is answered when its data is on the sink's disk, and data goes on arriving meanwhile. */
  private answer(identification: number, secured: Promise<void>): void {
    const { primary } = this;
    const respond = (): void => {
      if (this.isUsing(primary) && primary.enclosure === 'transfer')
        primary.send({ name: 'F-CHECKPOINT.response', identification });
    };
    secured.then(respond, (error) => this.isUsing(primary) && primary.fail(error));
  }
}
