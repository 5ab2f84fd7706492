// Reads a report of IEC 61850-8-1, 17.2.
import { DecodeError } from '@septet/core';
import type { AccessResult, Kind } from '@septet/primitives/mms';
import { flagsIn, OPTIONAL_FIELDS, TRIGGERS, type OptionalField, type Trigger } from '../model/control-block.ts';
import type { ReportPdu } from '../wire/pdu.ts';

export interface Report {
  readonly id: string;
  readonly sequence?: number | undefined;
  readonly time?: string | undefined;
  readonly list?: string | undefined;
  /** The device's buffer overflowed, so reports before this one are lost. */
  readonly overflowed: boolean;
  readonly values: readonly {
    /** Its place in the list. */
    readonly member: number;
    readonly result: AccessResult;
    readonly reasons: readonly Trigger[];
  }[];
}

/** Nothing if it is an information report of another kind. Throws `DecodeError`. */
export function readReport({ list: name, results }: ReportPdu): Report | undefined {
  if (name !== 'RPT') return undefined;
  let next = 0;
  const take = (...kinds: Kind[]): string => {
    const data = results[next++]?.data;
    if (data && kinds.includes(data.kind)) return data.value;
    throw new DecodeError(`item ${next} of a report is not the ${kinds[0]} that its optional fields call for`);
  };
  const id = take('visibleString');
  const fields = flagsIn(OPTIONAL_FIELDS, take('bitString'));
  const optional = (field: OptionalField, ...kinds: Kind[]): string | undefined =>
    fields.includes(field) ? take(...kinds) : undefined;
  const sequence = optional('seqNum', 'unsigned', 'integer');
  const time = optional('timeStamp', 'binaryTime', 'utcTime');
  const list = optional('dataSet', 'visibleString');
  const overflowed = optional('bufOvfl', 'boolean') === 'true';
  optional('entryID', 'octetString');
  optional('configRef', 'unsigned', 'integer');
  optional('segmentation', 'unsigned', 'integer');
  optional('segmentation', 'boolean');
  const members = [...take('bitString')].flatMap((bit, member) => (bit === '1' ? member : []));
  if (fields.includes('dataRef')) next += members.length;
  const given = results.slice(next, (next += members.length));
  if (given.length < members.length) throw new DecodeError('a report has fewer values than it says');
  const values = given.map((result, index) => ({
    member: members[index] ?? 0,
    result,
    reasons: flagsIn(TRIGGERS, optional('reasonCode', 'bitString') ?? ''),
  }));
  return { id, sequence: sequence === undefined ? undefined : Number(sequence), time, list, overflowed, values };
}
