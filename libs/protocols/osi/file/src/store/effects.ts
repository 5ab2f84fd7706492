import type { Authentication, ClashOption, Diagnostic, FileAttributes, FOpen } from '@septet/primitives/file';
import type { ProcessingMode } from '@septet/primitives/file';
import type { LocalFormat } from '@septet/primitives/presentation';

/** How a host lays out text and fields on its disk. */
export interface HostFormat extends Omit<LocalFormat, 'characters'> {
  /** A character field has a fixed size, so it is Latin-1 on a host whose text is UTF-8. */
  readonly characters: 'utf8' | LocalFormat['characters'];
  readonly lineEnd: 'lf' | 'crlf';
}

export interface Caller {
  /** Of the Primary. An open identification is unique only together with it. */
  readonly address: string;
  readonly user?: string;
}

/** What the store keeps about a file beside its content. */
export interface Definition {
  readonly attributes: FileAttributes;
  readonly format: HostFormat;
  readonly passwordHash?: string;
  /** The only user admitted, if there is an access control list. */
  readonly owner?: string;
}

export interface CurrentFile {
  readonly name: string;
  readonly caller: Caller;
  readonly definition: Definition;
  readonly octets: number;
  /** From CR until the file takes its name, which it does only when it is complete. */
  readonly creation?: Creation;
  /** The selection is of this interrupted transfer alone, and not of a file that has the same name. */
  readonly onlyTransfer?: number;
}

/** How far the digest of a transfer has got, and the link of its chain to go on from. */
export interface Tally {
  readonly cursor: Cursor;
  readonly link?: string;
}

export interface Creation {
  readonly replace: boolean;
  /** The password of the file to be replaced, as it was checked. */
  readonly replacedHash?: string;
}

/** A place in a transfer: an offset on the disk, after `count` records, octets or characters. */
export interface Cursor {
  readonly offset: number;
  readonly count: number;
  /** The file's size so far: in records if it is heterogeneous, and otherwise in octets or characters. */
  readonly size: number;
}

/** An open enclosure. It says all that is needed to go on with it in another process. */
export interface Opening {
  readonly file: CurrentFile;
  readonly mode: ProcessingMode;
  readonly identification?: number;
  /** Names the restart context and the unfinished file. */
  readonly key: string;
  readonly lock: { readonly resource: string; readonly mode: string; readonly holder: string };
  /** Where the transfer's data starts on the disk: after the former content, when appending. */
  readonly start: Cursor;
  readonly cursor: Cursor;
  /** Tells whether the file that is read, or appended to, has changed. */
  readonly stamp?: string;
  /** Of the file that is appended to. Unlike the stamp, it tells every change. */
  readonly version?: string;
  /** The Primary's local format, if it has asked for a digest. */
  readonly checkedIn?: LocalFormat;
  readonly tally?: Tally;
  /** All the data is on disk, and the file has its name or is about to. */
  readonly complete: boolean;
  readonly eightBit: boolean;
}

/** How an open enclosure ends: with its restart context kept, or with that and any unfinished file removed. */
export type Closing = 'suspend' | 'forget';

interface Naming {
  readonly caller: Caller;
  readonly name: string;
  readonly password?: string;
}

export type StoreEffect =
  | { readonly kind: 'authenticate'; readonly authentication?: Authentication }
  | ({ readonly kind: 'select'; readonly onlyTransfer?: number } & Naming)
  | ({
      readonly kind: 'create';
      readonly attributes: FileAttributes;
      readonly clash: ClashOption;
      readonly mustExist?: boolean;
    } & Naming)
  | { readonly kind: 'describe'; readonly file: CurrentFile; readonly digestFrom?: Uint8Array }
  | { readonly kind: 'publish'; readonly file: CurrentFile }
  | { readonly kind: 'delete'; readonly file: CurrentFile; readonly version?: string }
  | {
      readonly kind: 'open';
      readonly file: CurrentFile;
      readonly request: Pick<FOpen, 'processingMode' | 'lock' | 'openIdentification' | 'restartPosition'>;
      readonly supersede: boolean;
      readonly eightBit: boolean;
      readonly checkedIn?: LocalFormat;
      /** The version of the file that is being copied, which this one must not be. */
      readonly source?: string;
    }
  | { readonly kind: 'read' | 'renew'; readonly opening: Opening }
  | { readonly kind: 'commit'; readonly opening: Opening; readonly digest?: Uint8Array }
  /** `secure` asks that all data so far, and the position after it, be on disk before the result. */
  | { readonly kind: 'write'; readonly opening: Opening; readonly data: Uint8Array[]; readonly secure: boolean }
  | { readonly kind: 'seek'; readonly opening: Opening; readonly count: number }
  | { readonly kind: 'close'; readonly opening: Opening; readonly closing: Closing };

export interface StoreResult {
  /** A failure, or a warning beside the other members. */
  readonly diagnostic?: Diagnostic;
  readonly file?: CurrentFile;
  readonly opening?: Opening;
  /** Of `read`: the next records or blocks, and none at the end of the file. */
  readonly data?: readonly Uint8Array[];
  /** Of `read` at the end of the file: its digest, or that this needs another `read`. Of `describe`: as in RAR. */
  readonly digest?: Uint8Array;
  readonly isTallying?: boolean;
  /** Of `describe`. */
  readonly version?: string;
}

export function localFormatOf({ characters, byteOrder, decimal, floating }: HostFormat): LocalFormat {
  return { characters: characters === 'utf8' ? 'latin1' : characters, byteOrder, decimal, floating };
}
