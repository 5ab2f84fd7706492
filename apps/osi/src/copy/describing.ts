import { UsageError } from '@septet/command';
import { wholeNumber } from '@septet/copy';
import { accessOf, completeFormat, explain, faultOfAttributes, LARGEST_DATA } from '@septet/osi/file';
import type { HostFormat, Organization } from '@septet/osi/file';
import type { FieldAttributes, FileAttributes, KeyAttributes } from '@septet/primitives/file';
import type { DataType } from '@septet/primitives/presentation';

/** The options that say what a file holds. */
export interface DescribingFlags {
  readonly text?: boolean;
  readonly encoding?: string;
  readonly recordSize?: string;
  readonly variable?: boolean;
  readonly fields?: string;
  readonly key?: string;
  readonly organization?: Organization;
}

const FIELD_TYPES = new Map<string, DataType>([
  ['char', 'character'],
  ['octet', 'octet'],
  ['bit', 'bit'],
  ['int', 'signedBinary'],
  ['uint', 'unsignedBinary'],
  ['dec', 'signedDecimal'],
  ['udec', 'unsignedDecimal'],
  ['float', 'floating'],
]);

/** Enough for the range of an IEEE double. */
const EXPONENT_SIZE = 11;

/** Nothing if the file is to be copied as it is. */
export function attributesOf(options: DescribingFlags): FileAttributes | undefined {
  const { text, recordSize, variable, fields, key } = options;
  if (options.encoding !== undefined && !text) throw new UsageError('--encoding applies to text. Add --text.');
  if (fields !== undefined && (text || variable || recordSize !== undefined)) {
    throw new UsageError('--fields describes the whole record. Leave out --text, --record-size and --variable.');
  }
  if (!text && recordSize === undefined && fields === undefined) {
    if (!variable && key === undefined && !options.organization) return undefined;
    throw new UsageError('Only a file of records has that. Add --text, --record-size or --fields.');
  }
  const { organization = key === undefined ? 'sequential' : 'random' } = options;
  const access = accessOf(organization);
  if ((access.directAccess === 'byKey') !== (key !== undefined)) {
    throw new UsageError('The organizations random and index-sequential need --key, and the others take none.');
  }
  const size = recordSize === undefined ? LARGEST_DATA : wholeNumber('--record-size', recordSize, 1, LARGEST_DATA);
  const sizeType = variable || (text && recordSize === undefined) ? 'variable' : 'fixed';
  const attributes: FileAttributes = {
    global: {
      structure: 'flat',
      dataType: fields !== undefined ? 'heterogeneous' : text ? 'character' : 'transparent',
    },
    record: { sizeType, size: fields === undefined ? size : undefined, ...access },
    key: key === undefined ? undefined : keyOf(key, fields !== undefined),
    fields: fields?.split(',').map(fieldOf) ?? [],
  };
  const fault = faultOfAttributes(attributes);
  if (!fault) return attributes;
  throw new UsageError(
    `No file can be described so: ${explain(fault)}.\nA key lies within its record; a decimal has up to 128 digits, and a float 6 to 32.`,
  );
}

export function formatOf(list: string | undefined): HostFormat {
  const pairs = (list?.split(',') ?? []).map((pair) => pair.trim().toLowerCase().split('='));
  const camelCase = (key: string): string => key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const format = completeFormat(Object.fromEntries(pairs.map(([key = '', value = '']) => [camelCase(key), value])));
  if (format) return format;
  throw new UsageError(
    `"${list}" is not a local format. Choose from characters=utf8|latin1|ebcdic, line-end=lf|crlf,\n` +
      'byte-order=big|little, decimal=text|packed|zoned and floating=double|single|hexadecimal.',
  );
}

/** The fields as `--fields` takes them. */
export function listOf(fields: readonly FieldAttributes[]): string {
  const word = (type: DataType): string | undefined => [...FIELD_TYPES].find(([, each]) => each === type)?.[0];
  return fields
    .toSorted((one, other) => one.rank - other.rank)
    .map(({ dataType, size, complement }) => [word(dataType), size, complement ?? []].flat().join(':'))
    .join(',');
}

function fieldOf(text: string, index: number): FieldAttributes {
  const [word = '', size, exponent, ...rest] = text.trim().toLowerCase().split(':');
  const dataType = FIELD_TYPES.get(word);
  if (!dataType || size === undefined || rest.length > 0 || (exponent !== undefined && dataType !== 'floating')) {
    throw new UsageError(
      `"${text}" is not a field. Write TYPE:SIZE, with one of ${[...FIELD_TYPES.keys()].join(', ')}.`,
    );
  }
  const complement =
    dataType === 'floating' ? wholeNumber('An exponent', exponent ?? `${EXPONENT_SIZE}`, 2, 31) : undefined;
  return { rank: index + 1, dataType, size: wholeNumber(`The field "${text}"`, size, 1, 255), complement };
}

function keyOf(text: string, hasFields: boolean): KeyAttributes {
  if (hasFields) return { fieldRank: wholeNumber('With --fields, --key', text, 1, 255) };
  const [position = '', length = ''] = text.split(':');
  const number = (part: string, least: number): number =>
    wholeNumber('--key POSITION:LENGTH', part, least, LARGEST_DATA);
  return { position: number(position, 0), length: number(length, 1) };
}
