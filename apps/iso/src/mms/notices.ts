// What a watch prints: a device's report, or the values that a poll found changed.
import { printable } from '@septet/core';
import { readReport, type ReportPdu, type Trigger } from '@septet/iso/mms';
import type { Subscription } from './subscription.ts';
import { printLines, readingAsJson, readingAsLines, type Reading } from './values.ts';

export interface Notice {
  /** The control block or the list, unless the values were polled. */
  readonly report?: string | undefined;
  readonly time?: string | undefined;
  readonly sequence?: number | undefined;
  readonly values: readonly (Reading & { readonly reasons: readonly string[] })[];
}

const REASONS: Readonly<Record<Trigger, string>> = {
  '': '',
  dchg: 'data-change',
  qchg: 'quality-change',
  dupd: 'data-update',
  period: 'integrity',
  gi: 'general-interrogation',
};

/** Names the values of a report by its control block. Throws `DecodeError`. */
export function noticeOf(pdu: ReportPdu, subscriptions: readonly Subscription[]): Notice {
  const report = readReport(pdu);
  if (!report) {
    const nameOf = (index: number): string => pdu.variables[index] ?? `${pdu.list}(${index})`;
    const values = pdu.results.map((result, index) => ({
      name: nameOf(index),
      type: undefined,
      result,
      reasons: [],
    }));
    return { report: pdu.list, values };
  }
  const { id, list, time, sequence } = report;
  // Several control blocks may have one ID.
  const candidates = subscriptions.filter((each) => each.id === id);
  const source =
    candidates.find((each) => each.list === list) ?? candidates[0] ?? subscriptions.find((each) => each.list === list);
  if (report.overflowed)
    console.error(printable(`The buffer of ${source?.name ?? id} has overflowed, so reports are lost.`));
  const values = report.values.map(({ member, result, reasons }) => ({
    ...(source?.variables[member] ?? { name: `${list ?? id}(${member})`, type: undefined }),
    ...{ result, reasons: reasons.map((reason) => REASONS[reason]) },
  }));
  return { report: source?.name ?? id, time, sequence, values };
}

export function printNotice({ report, time = new Date().toISOString(), sequence, values }: Notice, json = false): void {
  if (json) {
    const items = values.map((value) => ({ ...readingAsJson(value), reasons: value.reasons }));
    console.log(JSON.stringify({ time, report, sequence, values: items }));
  } else {
    const suffixOf = (reasons: readonly string[]): string => (reasons.length > 0 ? `  (${reasons.join(', ')})` : '');
    printLines(
      values.flatMap((value) => readingAsLines(value).map((line) => `${time}  ${line}${suffixOf(value.reasons)}`)),
    );
  }
}
