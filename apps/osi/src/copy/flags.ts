import type { CopyFlag, CopyFlags, ProtocolOptions } from '@septet/copy';
import type { HostFormat } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import { attributesOf, formatOf, type DescribingFlags } from './describing.ts';
import { hostFormatOf } from './formats.ts';
import { InterpretedSource } from './interpretation.ts';

/** What a user may say of the file that is copied. */
export interface VirtualFileOptions {
  /** Reads a plain source as text or as records. */
  readonly attributes?: FileAttributes;
  /** The code page of text that is not Unicode. */
  readonly encoding?: string;
  /** How this program, and a local file, hold characters and fields. */
  readonly format?: Partial<HostFormat>;
}

const ORGANIZATIONS = ['sequential', 'relative', 'random', 'index-sequential'];

const OPTIONS: readonly CopyFlag[] = [
  { usage: '--text', summary: 'send lines of characters, which each host stores in its own code' },
  { usage: '--encoding <name>', summary: 'with --text: the code page of a source that is not Unicode' },
  { usage: '--record-size <size>', summary: 'send records of this many octets, or characters' },
  { usage: '--variable', summary: 'records have any size up to that; a binary one follows its length in 4 octets' },
  { usage: '--fields <list>', summary: 'send records of typed fields, such as char:20,int:31,dec:7,float:14' },
  { usage: '--key <place>', summary: 'the key: POSITION:LENGTH from 0, or the rank of a field from 1' },
  { usage: '--organization <kind>', summary: 'how the records are reached', choices: ORGANIZATIONS },
  { usage: '--local-format <list>', summary: "the local file's format, such as characters=ebcdic,decimal=packed" },
];

export function protocolOptionsOf({ attributes, encoding, format }: VirtualFileOptions): ProtocolOptions {
  const settings = hostFormatOf(format);
  return {
    settings,
    interpret: attributes && ((plain) => new InterpretedSource(plain, attributes, settings, encoding)),
  };
}

export const flags: CopyFlags = {
  options: OPTIONS,
  read(values: DescribingFlags & { readonly localFormat?: string }) {
    const attributes = attributesOf(values);
    return protocolOptionsOf({ attributes, encoding: values.encoding, format: formatOf(values.localFormat) });
  },
};
