import type { DataImage, DataType, ImageField, LocalFormat } from '@septet/primitives/presentation';
import { localBinary, transferBinary } from './binary.ts';
import { localDecimal, transferDecimal } from './decimal.ts';
import { hexadecimalFloating, ieeeFloating } from './floating.ts';
import { countRecords, eachField, layOut, readField, writeField, type Layout } from './layout.ts';
import { ImageError, type FieldValue, type Representation } from './representation.ts';
import { bitString, characterString, octetString } from './strings.ts';
import { SYNTAX } from './syntax.ts';

export const DEFAULT_FORMAT: LocalFormat = {
  characters: 'latin1',
  byteOrder: 'big',
  decimal: 'text',
  floating: 'double',
};

const DEFAULT_EXPONENT_SIZE = 7;
const MOST_FIELDS = 4096;
const LONGEST_STRING = 1 << 20;
const SIZES: Record<DataType, readonly [smallest: number, largest: number]> = {
  octet: [1, LONGEST_STRING],
  character: [1, LONGEST_STRING],
  bit: [1, LONGEST_STRING],
  unsignedBinary: [1, 512],
  signedBinary: [1, 512],
  unsignedDecimal: [1, 128],
  signedDecimal: [1, 128],
  floating: [6, 32],
};

/** Every other function here takes an image that has passed this. */
export function validateImage({ fields }: DataImage): void {
  if (fields.length > MOST_FIELDS) throw new ImageError(`an image has at most ${MOST_FIELDS} fields`);
  for (const [index, { type, size, exponentSize = DEFAULT_EXPONENT_SIZE }] of fields.entries()) {
    const [smallest, largest] = SIZES[type];
    if (size < smallest || size > largest) {
      throw new ImageError(`the size of field ${index + 1} (${type}) must be from ${smallest} to ${largest}`);
    }
    if (type === 'floating' && (exponentSize < 2 || exponentSize > 31)) {
      throw new ImageError(`the exponent size of field ${index + 1} must be from 2 to 31`);
    }
  }
}

/** The octets of one record in the image's local format. */
export function recordSize(image: DataImage): number {
  return localLayout(image).size;
}

/** The values in records of the image's local format. */
export function readRecords(image: DataImage, data: Uint8Array): FieldValue[][] {
  const layout = localLayout(image);
  const records = Array.from({ length: countRecords(layout, data) }, (): FieldValue[] => []);
  eachField(records.length, layout.slots.length, (record, field) => {
    records[record]?.push(readField(layout, data, record, field));
  });
  return records;
}

export function writeRecords(image: DataImage, records: readonly (readonly FieldValue[])[]): Uint8Array {
  const layout = localLayout(image);
  const data = new Uint8Array(records.length * layout.size);
  eachField(records.length, layout.slots.length, (record, field) => {
    const value = records[record]?.[field];
    if (value === undefined) throw new ImageError('is missing');
    writeField(layout, data, record, field, value);
  });
  return data;
}

function localLayout({ fields, localFormat = DEFAULT_FORMAT }: DataImage): Layout {
  return layOut(
    fields.length === 0 ? [octetString(1)] : fields.map((field) => localRepresentation(field, localFormat)),
  );
}

export function localRepresentation(field: ImageField, format: LocalFormat): Representation {
  const { type, size } = field;
  switch (type) {
    case 'character':
      return characterString(size, format.characters);
    case 'unsignedBinary':
    case 'signedBinary':
      return localBinary(size, type === 'signedBinary', format.byteOrder);
    case 'unsignedDecimal':
    case 'signedDecimal':
      return localDecimal(size, type === 'signedDecimal', format);
    case 'floating':
      if (format.floating === 'hexadecimal') break;
      return ieeeFloating(format.floating === 'single' ? 4 : 8, format.byteOrder);
  }
  return transferRepresentation(field, SYNTAX.mandatory);
}

export function transferRepresentation(field: ImageField, syntax: number): Representation {
  const { type, size, exponentSize = DEFAULT_EXPONENT_SIZE } = field;
  switch (type) {
    case 'octet':
      return octetString(size);
    case 'character':
      return characterString(size, syntax === SYNTAX.ecma6 ? 'ecma6' : 'latin1');
    case 'bit':
      return bitString(size, syntax === SYNTAX.packed);
    case 'unsignedBinary':
    case 'signedBinary':
      return transferBinary(size, type === 'signedBinary');
    case 'unsignedDecimal':
    case 'signedDecimal':
      return transferDecimal(size, type === 'signedDecimal', syntax === SYNTAX.packed);
    case 'floating':
      return hexadecimalFloating(size, exponentSize);
  }
}
