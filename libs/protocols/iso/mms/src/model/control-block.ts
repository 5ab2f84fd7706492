// Report control blocks, as IEC 61850-8-1, 17.1 maps them to MMS.
import type { Kind } from '@septet/primitives/mms';
import { structureOf, typeOf } from '../values/types.ts';
import type { ModelType } from './model.ts';

/** The bits of OptFlds, under the names that SCL gives them. Bit 0 is reserved. */
export const OPTIONAL_FIELDS = [
  ...['', 'seqNum', 'timeStamp', 'reasonCode', 'dataSet', 'dataRef'],
  ...['bufOvfl', 'entryID', 'configRef', 'segmentation'],
] as const;
/** The bits of TrgOps, and of the reason for which a value is in a report. */
export const TRIGGERS = ['', 'dchg', 'qchg', 'dupd', 'period', 'gi'] as const;

export type OptionalField = (typeof OPTIONAL_FIELDS)[number];
export type Trigger = (typeof TRIGGERS)[number];

export const bitsOf = <Name>(all: readonly Name[], set: readonly Name[]): string =>
  all.map((name) => (name && set.includes(name) ? '1' : '0')).join('');

export const flagsIn = <Name>(all: readonly Name[], bits: string): Name[] =>
  all.filter((name, bit) => name && bits[bit] === '1');

export const isBuffered = (control: string): boolean => /^[^$]*\$BR\$/.test(control);

export interface ControlSettings {
  readonly buffered: boolean;
  /** A buffered one of the second edition may have ResvTms. */
  readonly reservable?: boolean;
  readonly id: string;
  readonly list: string;
  readonly revision: number;
  readonly fields: readonly OptionalField[];
  readonly triggers: readonly Trigger[];
  /** Both in milliseconds. */
  readonly bufferTime: number;
  readonly period: number;
}

export function controlBlock(name: string, settings: ControlSettings): ModelType {
  const { buffered } = settings;
  const part = (partName: string, kind: Kind, size = 0, initial?: string | number): ModelType => ({
    ...typeOf(kind, size, partName),
    initial: initial?.toString(),
  });
  return structureOf(name, [
    part('RptID', 'visibleString', -129, settings.id),
    part('RptEna', 'boolean'),
    ...(buffered ? [] : [part('Resv', 'boolean')]),
    part('DatSet', 'visibleString', -129, settings.list),
    part('ConfRev', 'unsigned', 32, settings.revision),
    part('OptFlds', 'bitString', -10, bitsOf(OPTIONAL_FIELDS, settings.fields)),
    part('BufTm', 'unsigned', 32, settings.bufferTime),
    part('SqNum', 'unsigned', buffered ? 16 : 8),
    part('TrgOps', 'bitString', -6, bitsOf(TRIGGERS, settings.triggers)),
    part('IntgPd', 'unsigned', 32, settings.period),
    part('GI', 'boolean'),
    ...(buffered
      ? [part('PurgeBuf', 'boolean'), part('EntryID', 'octetString', 8), part('TimeofEntry', 'binaryTime', 6)]
      : []),
    ...(buffered && settings.reservable ? [part('ResvTms', 'integer', 16)] : []),
  ]);
}
