import { CopyError, type Contents, type Description, type LocalLayout } from '@septet/copy';
import { localFormatOf, PLAIN_FILE, sameLayout, unitsIn, type HostFormat } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import { BEGINNING, layoutOf, Refusal, tallyAll, unitOf } from '../filestore/index.ts';
import { CheckIn } from './formats.ts';

/** A file's attributes, with the format in which this program handles its data. */
export class VirtualDescription implements Description {
  constructor(
    readonly attributes: FileAttributes,
    readonly format: HostFormat,
  ) {}

  get isPlain(): boolean {
    return sameLayout(this.attributes, PLAIN_FILE);
  }

  unitsIn(data: Uint8Array): number {
    return unitsIn(data, this.attributes);
  }

  /** A local file holds its data as a file store would. */
  localLayout(label: string): LocalLayout {
    const layout = layoutOf(this);
    return {
      check: new CheckIn(localFormatOf(this.format)),
      digestUnit: unitOf(this.attributes),
      toDisk(data, rank) {
        try {
          return layout.toDisk(data, rank);
        } catch (error) {
          throw error instanceof Refusal ? new CopyError(`${label}: ${error.message}.\nThe source is damaged.`) : error;
        }
      },
      digestOf: (file, count, signal) =>
        tallyAll(file, this, { cursor: BEGINNING }, { count }, () => signal?.throwIfAborted()),
    };
  }
}

/** Throws `CopyError` for a file with the records of another protocol, since to take it as plain would lose them. */
export function attributesIn({ description }: Contents, label: string): FileAttributes {
  if (description instanceof VirtualDescription) return description.attributes;
  if (!description || description.isPlain) return PLAIN_FILE;
  throw new CopyError(
    `${label}: the file has a structure that ECMA-85 cannot describe.\nCopy it to a local file first.`,
  );
}
