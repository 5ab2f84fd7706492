import { isAscii } from 'node:buffer';
import { OctetWriter, split } from '@septet/core';
import { DATA_TYPE_CODES, FieldError, recordSize, SYNTAX, toTransfer } from '@septet/osi/codecs/data-syntax';
import { globalOf, imageOf, LARGEST_DATA, localFormatOf, recordOf, type Definition } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import type { DataImage } from '@septet/primitives/presentation';
import { asBuffer, CHARACTER_CODES, type CharacterCode } from './characters.ts';
import { refuse } from './refusal.ts';

export interface Cut {
  /** The contents of one F-DATA each. */
  readonly data: Uint8Array[];
  /** How many octets they took on disk. */
  readonly used: number;
}

/** How the data of one kind of virtual file lies in a real one. `rank` is that of the first unit, for diagnostics. */
export interface Layout {
  /** Refuses data that does not fit the file's attributes. */
  toDisk(fileData: Uint8Array, rank: number): Uint8Array[];
  /** Cuts at most `limit` whole records, octets or characters from the start of `octets`. */
  fromDisk(octets: Uint8Array, rank: number, limit: number): Cut;
  /** Set if every unit takes this many octets, so that a position needs no search. */
  readonly stride?: number;
}

const LENGTH_PREFIX = 4;
const LINE_FEED = 0x0a;
const EVERY_TYPE = Object.fromEntries(Object.keys(DATA_TYPE_CODES).map((type) => [type, SYNTAX.mandatory]));
export const WIDEST_SYNTAXES = { ...EVERY_TYPE, character: SYNTAX.ecma43 };

/** `eightBit` says whether characters beyond ECMA-6 can be sent. */
export function layoutOf({ attributes, format }: Pick<Definition, 'attributes' | 'format'>, eightBit = true): Layout {
  const { structure, dataType } = globalOf(attributes);
  const { sizeType, size = 0 } = recordOf(attributes);
  const code = CHARACTER_CODES[format.characters];
  if (structure === 'unstructured') return dataType === 'character' ? characters(code, eightBit) : OCTETS;
  if (dataType === 'character') return lines(attributes, code, format.lineEnd === 'crlf' ? '\r\n' : '\n', eightBit);
  const image = imageOf(attributes, localFormatOf(format));
  if (image) return typedRecords(image, eightBit);
  return sizeType === 'fixed' ? fixedRecords(size) : variableRecords(attributes);
}

/** Why the presentation layer would reject this data, if it would. It could not say in which record. */
export function unsendable(image: DataImage, eightBit: boolean, fileData: Uint8Array): string | undefined {
  if (!image.localFormat)
    return eightBit || isAscii(fileData) ? undefined : 'a character is not in the agreed set, ECMA-6';
  try {
    toTransfer(image, { ...EVERY_TYPE, character: eightBit ? SYNTAX.ecma43 : SYNTAX.ecma6 }, fileData);
    return undefined;
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return `field ${error.field} ${error.fault}`;
  }
}

const OCTETS: Layout = {
  stride: 1,
  toDisk: (fileData) => [fileData],
  fromDisk(octets, _rank, limit) {
    const used = Math.min(octets.length, limit);
    return { data: used > 0 ? split(octets.subarray(0, used), LARGEST_DATA) : [], used };
  },
};

function characters(code: CharacterCode, eightBit: boolean): Layout {
  return {
    toDisk: (fileData) => [code.toDisk(fileData)],
    fromDisk(octets, rank, limit) {
      const used = code.wholeCharacters(octets, Math.min(limit, LARGEST_DATA));
      const text = sendable(code.fromDisk(octets.subarray(0, used)), eightBit, `after character ${rank - 1}`);
      return { data: used > 0 ? [text] : [], used };
    },
  };
}

function lines(attributes: FileAttributes, code: CharacterCode, ending: string, eightBit: boolean): Layout {
  const lineEnd = code.toDisk(Buffer.from(ending));
  return {
    toDisk(fileData, rank) {
      checkSize(attributes, fileData.length, `line ${rank}`);
      if (fileData.includes(LINE_FEED)) refuse('formattingError', `line ${rank} holds a line feed`);
      return [code.toDisk(fileData), lineEnd];
    },
    fromDisk(octets, rank, limit) {
      const buffer = asBuffer(octets);
      const data: Uint8Array[] = [];
      let used = 0;
      while (data.length < limit) {
        const end = buffer.indexOf(lineEnd, used);
        if (end < 0) break;
        data.push(sendable(code.fromDisk(octets.subarray(used, end)), eightBit, `line ${rank + data.length}`));
        used = end + lineEnd.length;
      }
      return { data, used };
    },
  };
}

function fixedRecords(size: number): Layout {
  return {
    stride: size,
    toDisk: (fileData, rank) => (fileData.length === size ? [fileData] : refuse('recordSizeError', `record ${rank}`)),
    fromDisk(octets, _rank, limit) {
      const used = Math.min(Math.floor(octets.length / size), limit) * size;
      return { data: used > 0 ? split(octets.subarray(0, used), size) : [], used };
    },
  };
}

function typedRecords(image: DataImage, eightBit: boolean): Layout {
  const fixed = fixedRecords(recordSize(image));
  return {
    ...fixed,
    fromDisk(octets, rank, limit) {
      const cut = fixed.fromDisk(octets, rank, limit);
      const faulty = cut.data.findIndex((record) => unsendable(image, eightBit, record));
      return faulty < 0 ? cut : refuse('formattingError', `record ${rank + faulty}`);
    },
  };
}

/** Each record follows its length, in four octets with the most significant first. */
function variableRecords(attributes: FileAttributes): Layout {
  return {
    toDisk(fileData, rank) {
      checkSize(attributes, fileData.length, `record ${rank}`);
      return [new OctetWriter(LENGTH_PREFIX).uint32(fileData.length).finish(), fileData];
    },
    fromDisk(octets, rank, limit) {
      const buffer = asBuffer(octets);
      const data: Uint8Array[] = [];
      let used = 0;
      while (data.length < limit && used + LENGTH_PREFIX <= octets.length) {
        const length = buffer.readUInt32BE(used);
        checkSize(attributes, length, `record ${rank + data.length}`);
        const end = used + LENGTH_PREFIX + length;
        if (end > octets.length) break;
        data.push(octets.subarray(end - length, end));
        used = end;
      }
      return { data, used };
    },
  };
}

/** A record has the size that its file allows, and holds the whole key. */
function checkSize(attributes: FileAttributes, length: number, place: string): void {
  const { sizeType, size = 0 } = recordOf(attributes);
  const shortest = sizeType === 'fixed' ? size : (attributes.key?.position ?? 0) + (attributes.key?.length ?? 0);
  if (length < shortest || length > size) refuse('recordSizeError', place);
}

function sendable(text: Uint8Array | undefined, eightBit: boolean, place: string): Uint8Array {
  return text && (eightBit || isAscii(text)) ? text : refuse('formattingError', place);
}
