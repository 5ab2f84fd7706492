import { ImageError, validateImage } from '@septet/osi/codecs/data-syntax';
import type { AttributeCategory, Diagnostic, FieldAttributes, FileAttributes } from '@septet/primitives/file';
import type { GlobalAttributes, ProtocolDefinition, RecordAttributes } from '@septet/primitives/file';
import type { DataImage, ImageField, LocalFormat } from '@septet/primitives/presentation';
import { failure } from '../wire/diagnostics.ts';
import { PARAMETER } from '../wire/parameters.ts';

/** The longest record, and the size of the blocks of an unstructured file: what fits one SPDU of the default size. */
export const LARGEST_DATA = 65_528;

/** Of a file that nobody has described, such as one that a user has put in the store's directory. */
export const PLAIN_FILE: FileAttributes = {
  global: { structure: 'unstructured', dataType: 'transparent' },
  fields: [],
};

/** A text file: lines of any length. */
export const TEXT_FILE: FileAttributes = {
  global: { structure: 'flat', dataType: 'character' },
  record: { sizeType: 'variable', size: LARGEST_DATA, sequence: 'byPosition', directAccess: 'none' },
  fields: [],
};

/** Absent symbolic attributes have their defaults (clause 4.3.2.3). */
export function globalOf({ global }: FileAttributes): GlobalAttributes {
  return global ?? { structure: 'flat', dataType: 'character' };
}

export function recordOf({ record }: FileAttributes): RecordAttributes {
  return record ?? { sizeType: 'fixed', sequence: 'byPosition', directAccess: 'none' };
}

/** The image of a file's data for a user who keeps it in `localFormat`. Transparent data has none. */
export function imageOf(attributes: FileAttributes, localFormat?: LocalFormat): DataImage | undefined {
  const { dataType } = globalOf(attributes);
  if (dataType === 'transparent') return undefined;
  if (dataType === 'character') return { fields: [{ type: 'character', size: 1 }] };
  const fields = attributes.fields
    .toSorted((one, other) => one.rank - other.rank)
    .map(({ dataType: type, size, complement: exponentSize }) => ({ type, size, exponentSize }));
  return { fields, localFormat };
}

/** Whether the class of file store that a connection has agreed covers this file (clause 2.2). */
export function faultOfClass(attributes: FileAttributes, protocol: ProtocolDefinition): Diagnostic | undefined {
  const { structure, dataType } = globalOf(attributes);
  if (structure === 'unstructured' && !protocol.unstructuredFiles) {
    return failure('unsupportedValue', PARAMETER.fileStructure);
  }
  const lacksFields = dataType === 'heterogeneous' && !protocol.fieldDescriptions;
  return lacksFields ? failure('unsupportedValue', PARAMETER.fileDataType) : undefined;
}

/** Checks the attributes of a new file against the conditions A to E of clause 2.1.4. */
export function faultOfAttributes(attributes: FileAttributes): Diagnostic | undefined {
  const { structure, dataType } = globalOf(attributes);
  const { record, key, fields } = attributes;
  const isHeterogeneous = dataType === 'heterogeneous';
  if (!isHeterogeneous && fields.length > 0) return failure('conflictingValue', PARAMETER.fieldAttributes);
  if (structure === 'unstructured') {
    if (isHeterogeneous) return failure('conflictingValue', PARAMETER.fileDataType);
    if (record) return failure('conflictingValue', PARAMETER.recordAttributes);
    return key && failure('conflictingValue', PARAMETER.keyAttributes);
  }
  return (isHeterogeneous ? faultOfFields(attributes) : faultOfSize(record?.size)) ?? faultOfKey(attributes);
}

function faultOfSize(size: number | undefined): Diagnostic | undefined {
  if (size === undefined) return failure('unsetValue', PARAMETER.recordSize);
  if (size === 0) return failure('illegalValue', PARAMETER.recordSize);
  return size > LARGEST_DATA ? failure('unsupportedValue', PARAMETER.recordSize) : undefined;
}

function faultOfFields({ record, fields }: FileAttributes): Diagnostic | undefined {
  if (record?.size !== undefined) return failure('conflictingValue', PARAMETER.recordSize);
  if (record?.sizeType === 'variable') return failure('conflictingValue', PARAMETER.recordSizeType);
  if (fields.length === 0) return failure('unsetValue', PARAMETER.fieldAttributes);
  if (fields.length > 255) return failure('unsupportedValue', PARAMETER.fieldAttributes);
  const ranks = new Set(fields.map(({ rank }) => rank));
  if (ranks.size < fields.length) return failure('duplicatedValue', PARAMETER.fieldRank);
  if (fields.some(({ rank }) => rank < 1 || rank > fields.length)) return failure('illegalValue', PARAMETER.fieldRank);
  return fields.map(faultOfField).find((fault) => fault !== undefined);
}

function faultOfField({ dataType: type, size, complement }: FieldAttributes): Diagnostic | undefined {
  if ((type === 'floating') !== (complement !== undefined)) {
    return failure(complement === undefined ? 'unsetValue' : 'conflictingValue', PARAMETER.fieldComplement);
  }
  if (!isPresentable({ type, size }))
    return failure(size === 0 ? 'illegalValue' : 'unsupportedValue', PARAMETER.fieldSize);
  return isPresentable({ type, size, exponentSize: complement })
    ? undefined
    : failure('unsupportedValue', PARAMETER.fieldComplement);
}

function isPresentable(field: ImageField): boolean {
  try {
    validateImage({ fields: [field] });
    return true;
  } catch (error) {
    if (error instanceof ImageError) return false;
    throw error;
  }
}

function faultOfKey(attributes: FileAttributes): Diagnostic | undefined {
  const { sequence, directAccess, size = 0 } = recordOf(attributes);
  const { key, fields } = attributes;
  if (sequence !== 'byKey' && directAccess !== 'byKey')
    return key && failure('conflictingValue', PARAMETER.keyAttributes);
  const { position, length, fieldRank } = key ?? {};
  if (fields.length > 0) {
    if (position !== undefined || length !== undefined) return failure('conflictingValue', PARAMETER.keyPosition);
    if (fieldRank === undefined) return failure('unsetValue', PARAMETER.keyFieldRank);
    return fieldRank < 1 || fieldRank > fields.length ? failure('illegalValue', PARAMETER.keyFieldRank) : undefined;
  }
  if (fieldRank !== undefined) return failure('conflictingValue', PARAMETER.keyFieldRank);
  if (position === undefined) return failure('unsetValue', PARAMETER.keyPosition);
  if (length === undefined) return failure('unsetValue', PARAMETER.keyLength);
  return length === 0 || position + length > size ? failure('illegalValue', PARAMETER.keyLength) : undefined;
}

/** The categories that RA asks for. access-control-list has none of its own, and comes with the global ones. */
export function selectCategories(all: FileAttributes, categories: readonly AttributeCategory[]): FileAttributes {
  const ifAsked = <T>(category: AttributeCategory, value: T): T | undefined =>
    categories.includes(category) ? value : undefined;
  return {
    accessControlList: ifAsked('global', all.accessControlList),
    history: ifAsked('history', all.history),
    global: ifAsked('global', all.global),
    record: ifAsked('record', all.record),
    key: ifAsked('key', all.key),
    fields: ifAsked('field', all.fields) ?? [],
  };
}

/** The attributes with which to create a copy of a file: how its content is laid out, and no more. */
export function contentsOf(attributes: FileAttributes): FileAttributes {
  const { structure, dataType, maximumSize } = globalOf(attributes);
  const { record, key, fields } = attributes;
  return { global: { structure, dataType, maximumSize }, record, key, fields };
}

/** Whether data that was read from one file means the same in the other. */
export function sameLayout(one: FileAttributes, other: FileAttributes): boolean {
  const layout = (attributes: FileAttributes): string =>
    JSON.stringify([globalOf(attributes).structure, globalOf(attributes).dataType, imageOf(attributes)]);
  return layout(one) === layout(other);
}

/** How far one F-DATA moves the restart position (clause 3.2.1.17). */
export function unitsIn(fileData: Uint8Array, attributes: FileAttributes): number {
  return attributes.global?.structure === 'unstructured' ? fileData.length : 1;
}

/** The restart position after so many units. Four octets end at 4 GiB; to propose an earlier one is always allowed. */
export function positionAfter(units: number): number {
  return Math.min(units + 1, 0xffff_ffff);
}
