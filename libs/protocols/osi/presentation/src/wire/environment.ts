import { DATA_TYPE_CODES, isSyntaxOf } from '@septet/osi/codecs/data-syntax';
import { decodeBitMap, decodeSymbolic, decodeTlvs, encodeTlvs, type Tlv } from '@septet/osi/codecs/tlv';
import type { DataType, DataTypeSyntaxes, TransferEnvironment } from '@septet/primitives/presentation';
import { DiagnosticError, type Reason } from './diagnostic.ts';
import { PARAMETER } from './message.ts';

/** Table 8. */
const DEFINITION = 1;
const SYNTAX = 2;
const COMPRESSION = 3;
const STD_1 = 0x80;

const DATA_TYPES = new Map(Object.entries(DATA_TYPE_CODES).map(([type, code]) => [code, type as DataType]));

const fault = (reason: Reason, detail?: string): Error => new DiagnosticError(reason, PARAMETER.environment, detail);
const single = (type: number, value: number): Tlv => ({ type, value: Uint8Array.of(value) });

/** The values of the TE-specific-parameters aggregates (3.3.2.6). */
export function encodeEnvironment({ dataTypes, compression }: TransferEnvironment): Uint8Array[] {
  const aggregates = dataTypes.map(({ type, syntaxes }) =>
    encodeTlvs([single(DEFINITION, DATA_TYPE_CODES[type]), ...syntaxes.map((syntax) => single(SYNTAX, syntax))]),
  );
  if (compression !== undefined) aggregates.push(encodeTlvs([single(COMPRESSION, compression ? STD_1 : 0)]));
  return aggregates;
}

export function decodeEnvironment(aggregates: readonly Uint8Array[]): TransferEnvironment {
  const dataTypes: DataTypeSyntaxes[] = [];
  let compression: boolean | undefined;
  for (const aggregate of aggregates) {
    const items = decodeTlvs(aggregate);
    if (items.some(({ type }) => type > COMPRESSION)) throw fault('unsupportedParameterType');
    const method = items.find(({ type }) => type === COMPRESSION);
    if (!method) dataTypes.push(decodeDataType(items));
    else if (items.length > 1) throw fault('conflictingParameterValue');
    else if (compression !== undefined) throw fault('illegallyDuplicatedParameterValue');
    else compression = ((decodeBitMap(method.value) >> 8) & STD_1) !== 0;
  }
  return requireWellFormed({ dataTypes, compression });
}

/** The rules of 2.1.1.4 and table 8 that hold for a proposal and an answer alike. */
export function requireWellFormed(environment: TransferEnvironment): TransferEnvironment {
  const { dataTypes } = environment;
  if (hasDuplicates(dataTypes.map(({ type }) => type)) || dataTypes.some(({ syntaxes }) => hasDuplicates(syntaxes))) {
    throw fault('illegallyDuplicatedParameterValue', 'a data type or a syntax is named twice');
  }
  for (const { type, syntaxes } of dataTypes) {
    const illegal = syntaxes.find((syntax) => !isSyntaxOf(type, syntax));
    if (illegal !== undefined) throw fault('illegalParameterValue', `the ${type} type has no syntax ${illegal}`);
  }
  return environment;
}

function decodeDataType(items: readonly Tlv[]): DataTypeSyntaxes {
  const valuesOf = (wanted: number): number[] =>
    items.filter(({ type }) => type === wanted).map(({ value }) => decodeSymbolic(value));
  const [code, second] = valuesOf(DEFINITION);
  if (code === undefined) throw fault('unsetParameterValue');
  if (second !== undefined) throw fault('illegallyDuplicatedParameter');
  const type = DATA_TYPES.get(code);
  if (!type) throw fault('illegalParameterValue');
  return { type, syntaxes: valuesOf(SYNTAX) };
}

function hasDuplicates(values: readonly unknown[]): boolean {
  return new Set(values).size < values.length;
}
