import { equalOctets } from '@septet/core';
import type { Entry } from '@septet/storage';
import { ontoItself } from '../destinations.ts';
import { CopyError } from '../errors.ts';
import { labelOf, plainly, type Place } from '../places.ts';
import type { Batch } from './batch.ts';
import { ownNameOf, parentOf, within } from './names.ts';
import type { Side } from './side.ts';
import { copySmallFiles, suitsParcels } from './small-files.ts';
import { isPassable, type Node, type Survey } from './survey.ts';

/** One source of a recursive copy: a file, or a directory with all that it held when it was surveyed. */
export class Tree {
  private readonly from: Side;
  private readonly to: Side;

  constructor(
    private readonly batch: Batch,
    readonly source: Place,
    readonly survey: Survey,
  ) {
    ({ from: this.from, to: this.to } = batch.sidesFor(source));
  }

  /** Throws if `target`, or the nearest directory above it that exists, is one of the source's own. */
  async refuseItself(target: Place): Promise<void> {
    if (this.survey.identities.size === 0) return;
    for (let place = target; ; place = parentOf(place)) {
      const entry = await this.to.find(place);
      if (entry || parentOf(place).name === place.name) return this.refuseOwn(target, entry);
    }
  }

  /** Makes `target` a copy of the source. */
  async copyTo(target: Place): Promise<void> {
    const present = await this.to.find(target);
    // The user has named this one, so it may be a link.
    await this.copy(this.survey.top, this.source, target, present && { ...present, isLink: false });
  }

  private refuseOwn(target: Place, entry: Entry | undefined): void {
    if (!entry?.identity || !this.survey.identities.has(entry.identity)) return;
    const cause = `${labelOf(this.source)} cannot be copied to ${labelOf(target)}, which is that tree or is inside it`;
    throw new CopyError(`${cause}.\nName another destination.`);
  }

  /** `present` is what the target is now. */
  private async copy(node: Node, source: Place, target: Place, present: Entry | undefined): Promise<void> {
    const { entry, children, failure } = node;
    if (failure) throw failure;
    if (present && (present.isLink || present.kind !== entry.kind)) throw inTheWay(target, present);
    if (children) return this.copyDirectory(children, source, target, present);
    const { tally } = this.batch;
    try {
      if (present && (await this.isWhole(entry, source, target, present))) tally.unchanged++;
      else await this.batch.copyFile(source, target);
    } finally {
      this.batch.pass(entry.size ?? 0);
    }
  }

  private async copyDirectory(children: readonly Node[], source: Place, target: Place, present?: Entry): Promise<void> {
    const { batch, from, to } = this;
    this.refuseOwn(target, present);
    if (!present) await to.makeDirectory(target);
    // Even a new directory may come to hold a name in another spelling, and on this machine it costs nothing to look.
    let find = present || target.host === undefined ? await to.enter(target) : async () => undefined;
    batch.tally.directories++;
    const small = suitsParcels(batch)
      ? await copySmallFiles(batch, { from, to, source, target, find }, children)
      : undefined;
    if (small?.isInDoubt) find = await to.enter(target);
    for (const child of children) {
      const { name } = child.entry;
      if (small?.done.has(name)) continue;
      await batch.attempt(async () => this.copy(child, within(source, name), within(target, name), await find(name)));
    }
    if (batch.options.deleteSource && ownNameOf(source) !== '') await from.removeDirectory(source);
  }

  /** Only the content can tell: a file may change and keep its size, and its time of modification too. */
  private async isWhole({ size }: Entry, source: Place, target: Place, present: Entry): Promise<boolean> {
    const { options } = this.batch;
    const { mode = 'make-or-replace', byProtocol = {}, deleteSource, signal } = options;
    if (plainly(source) === plainly(target)) throw ontoItself(labelOf(target));
    if (size !== undefined && present.size !== undefined && size !== present.size) return false;
    // A source is deleted only in the version that has been sent, and one that is converted has another digest.
    if (deleteSource || Object.values(byProtocol).some(({ interpret }) => interpret)) return false;
    const [original, copy] = await Promise.allSettled([
      this.from.digestOf(source),
      this.to.digestOf(target, { ...options, mode, basename: '' }),
    ]).then((results) =>
      results.map((result) => {
        if (result.status === 'fulfilled') return result.value;
        // To copy it gives the better reason, if there still is one.
        if (!isPassable(result.reason, signal)) throw result.reason;
        return undefined;
      }),
    );
    return original !== undefined && copy !== undefined && equalOctets(original, copy);
  }
}

function inTheWay(target: Place, { kind, isLink }: Entry): CopyError {
  const kinds = { file: 'a file', directory: 'a directory', other: 'something that is not an ordinary file' };
  return new CopyError(`${labelOf(target)}: ${isLink ? 'a symbolic link' : kinds[kind]} is in the way.\nRemove it.`);
}
