// The reports of IEC 61850-7-2, clause 17, in the form of IEC 61850-8-1, 17.2.
import type { AccessResult, Data } from '@septet/primitives/mms';
import { bitsOf, flagsIn, isBuffered, OPTIONAL_FIELDS, TRIGGERS } from '../model/control-block.ts';
import type { OptionalField, Trigger } from '../model/control-block.ts';
import { isWithin } from '../model/directory.ts';
import type { Called, Entry, Inclusion, Reporting } from '../state.ts';
import { encodeResult, simple } from '../wire/data.ts';
import type { Device } from './device.ts';

export const PERIOD_TIMER = 'period';
export const BUFFER_TIMER = 'buffer';

/** A control block keeps this many reports. The oldest makes way for a new one. */
const MOST_ENTRIES = 256;
/** Milliseconds. A shorter integrity period is taken as this. */
const SHORTEST_PERIOD = 10;
/** Octets that a report needs around its values, beside its ID, its list's name and its inclusion bits. */
const REPORT_OVERHEAD = 96;

export interface Change {
  readonly path: string;
  readonly reason: Trigger;
}

export const entryIdOf = (id: number): string => id.toString(16).padStart(16, '0');

/** One report control block. Its settings are its variables. */
export class Control {
  readonly reporting: Reporting;
  readonly buffered: boolean;

  constructor(
    readonly device: Device,
    readonly name: string,
  ) {
    const all = device.state.reporting;
    this.reporting = all.get(name) ?? { pending: [], entries: [], lastId: 0, sentId: 0, overflowed: false };
    all.set(name, this.reporting);
    this.buffered = isBuffered(name);
  }

  get enabled(): boolean {
    return this.get('RptEna') === 'true';
  }

  get owner(): Called | undefined {
    return this.device.state.associations.get(this.reporting.owner ?? '');
  }

  get members(): readonly string[] | undefined {
    return this.device.membersOf(this.get('DatSet'), this.owner);
  }

  get(attribute: string): string {
    return this.device.get(`${this.name}$${attribute}`);
  }

  set(attribute: string, value: string | number | boolean): void {
    this.device.set(`${this.name}$${attribute}`, value);
  }

  enable(): void {
    this.set('RptEna', true);
    this.set('SqNum', 0);
    this.startPeriod();
  }

  disable(): void {
    this.set('RptEna', false);
    this.device.out.stopTimer(`${PERIOD_TIMER} ${this.name}`);
    if (!this.buffered) this.purge();
  }

  purge(): void {
    Object.assign(this.reporting, { pending: [], entries: [], sentId: this.reporting.lastId, overflowed: false });
    this.device.out.stopTimer(`${BUFFER_TIMER} ${this.name}`);
  }

  /** Takes note of what one request has written. */
  notice(changes: readonly Change[]): void {
    if (!this.buffered && !this.enabled) return;
    const triggers = this.triggers;
    const wanted = changes.filter(({ reason }) => triggers.includes(reason));
    if (wanted.length === 0) return;
    const inclusions = (this.members ?? []).flatMap((variable, member) => {
      const reasons = new Set(wanted.flatMap(({ path, reason }) => (isWithin(path, variable) ? reason : [])));
      return reasons.size === 0 ? [] : { member, result: this.device.read(variable), reasons: [...reasons] };
    });
    if (inclusions.length === 0) return;
    const pending = new Set(this.reporting.pending.map(({ member }) => member));
    // A second change of one member ends the buffer time, so that no value is lost.
    if (inclusions.some(({ member }) => pending.has(member))) this.flush();
    this.reporting.pending.push(...inclusions);
    const [timer, time] = [`${BUFFER_TIMER} ${this.name}`, Number(this.get('BufTm'))];
    if (time === 0) this.flush();
    else if (!this.device.out.timerRunning(timer)) this.device.out.startTimer(timer, time);
  }

  /** Makes a report of the changes that wait. */
  flush(): void {
    this.device.out.stopTimer(`${BUFFER_TIMER} ${this.name}`);
    this.enter(this.reporting.pending.splice(0).sort((one, other) => one.member - other.member));
  }

  /** Makes a report of the whole list. */
  reportAll(reason: 'period' | 'gi'): void {
    if (reason === 'period') this.startPeriod();
    if (!this.enabled || !this.triggers.includes(reason)) return;
    this.flush();
    const include = (variable: string, member: number): Inclusion => ({
      member,
      result: this.device.read(variable),
      reasons: [reason],
    });
    this.enter((this.members ?? []).map(include));
  }

  /** Sends the reports that the client has not had, for as long as it takes them. */
  deliver(): void {
    const { reporting, owner } = this;
    if (!owner || !this.enabled) return;
    for (const entry of reporting.entries.filter(({ id }) => id > reporting.sentId)) {
      if (this.device.out.congested(owner.channel)) break;
      this.send(entry, owner);
      reporting.sentId = entry.id;
      reporting.overflowed = false;
      this.set('SqNum', (Number(this.get('SqNum')) + 1) % (this.buffered ? 65536 : 256));
      this.set('EntryID', entryIdOf(entry.id));
      this.set('TimeofEntry', new Date(entry.time).toISOString());
    }
    if (!this.buffered) reporting.entries = reporting.entries.filter(({ id }) => id > reporting.sentId);
  }

  private get triggers(): Trigger[] {
    return flagsIn(TRIGGERS, this.get('TrgOps'));
  }

  private startPeriod(): void {
    const period = Number(this.get('IntgPd'));
    if (period === 0 || !this.triggers.includes('period')) return;
    this.device.out.startTimer(`${PERIOD_TIMER} ${this.name}`, Math.max(SHORTEST_PERIOD, period));
  }

  private enter(inclusions: readonly Inclusion[]): void {
    if (inclusions.length === 0) return;
    const { reporting, device } = this;
    reporting.entries.push({ id: ++reporting.lastId, time: Math.floor(device.out.date), inclusions });
    const oldest = reporting.entries.length > MOST_ENTRIES ? reporting.entries.shift() : undefined;
    if (oldest && oldest.id > reporting.sentId) {
      reporting.overflowed = true;
      device.out.drop('report buffer full');
    }
    this.deliver();
  }

  /** A report that is larger than a PDU goes in segments, each with whole values. */
  private send({ id, time, inclusions }: Entry, { channel, pduSize }: Called): void {
    const members = this.members ?? [];
    const [reportId, list] = [this.get('RptID') || this.name, this.get('DatSet')];
    const chosen = flagsIn(OPTIONAL_FIELDS, this.get('OptFlds')).filter(
      (field) => field !== 'segmentation' && (this.buffered || (field !== 'bufOvfl' && field !== 'entryID')),
    );
    const room = pduSize - REPORT_OVERHEAD - reportId.length - list.length - members.length / 8;
    const segments: Inclusion[][] = [];
    let used = Infinity;
    for (const inclusion of inclusions) {
      const reference = chosen.includes('dataRef') ? 4 + (members[inclusion.member]?.length ?? 0) : 0;
      const size = encodeResult(inclusion.result).length + reference + 4;
      if (size > room) {
        this.device.out.drop('value larger than a PDU');
        continue;
      }
      if (used + size > room) {
        segments.push([]);
        used = 0;
      }
      segments.at(-1)?.push(inclusion);
      used += size;
    }
    const fields: OptionalField[] = segments.length > 1 ? [...chosen, 'segmentation'] : chosen;
    const given = (field: OptionalField | undefined, ...values: Data[]): AccessResult[] =>
      field && !fields.includes(field) ? [] : values.map((data) => ({ data }));
    for (const [number, segment] of segments.entries()) {
      const included = new Set(segment.map(({ member }) => member));
      const results = [
        ...given(undefined, simple('visibleString', reportId), simple('bitString', bitsOf(OPTIONAL_FIELDS, fields))),
        ...given('seqNum', simple('unsigned', this.get('SqNum'))),
        ...given('timeStamp', simple('binaryTime', new Date(time).toISOString())),
        ...given('dataSet', simple('visibleString', list)),
        ...given('bufOvfl', simple('boolean', this.reporting.overflowed)),
        ...given('entryID', simple('octetString', entryIdOf(id))),
        ...given('configRef', simple('unsigned', this.get('ConfRev'))),
        ...given('segmentation', simple('unsigned', number), simple('boolean', number < segments.length - 1)),
        ...given(undefined, simple('bitString', members.map((_, member) => Number(included.has(member))).join(''))),
        ...given('dataRef', ...segment.map(({ member }) => simple('visibleString', members[member] ?? ''))),
        ...segment.map(({ result }) => result),
        ...given('reasonCode', ...segment.map(({ reasons }) => simple('bitString', bitsOf(TRIGGERS, reasons)))),
      ];
      this.device.send(channel, { name: 'M-INFORMATION-REPORT.indication', variables: [], list: 'RPT', results });
    }
  }
}

export const controlsOf = (device: Device): Control[] =>
  Array.from(device.directory.controls, (name) => new Control(device, name));

export function controlsOwnedBy(device: Device, { channel }: Called): Control[] {
  const owned = [...device.state.reporting].filter(([, { owner }]) => owner === channel);
  return owned.map(([name]) => new Control(device, name));
}
