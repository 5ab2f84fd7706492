import { CommandError, impair } from '@septet/core';
import type { Arrival, Command, Faults, Outputs } from '@septet/core';
import { book, emptyAgenda, nextTime, takeDue, type Agenda } from './agenda.ts';
import { roll, type Dice } from './dice.ts';
import { changeFaults, type TransitConfig } from './options.ts';

/** What a medium or line has carried since it started. */
export interface Statistics {
  frames: number;
  octets: number;
  lost: number;
  duplicated: number;
  reordered: number;
  corrupted: number;
  /** Frames dropped because the buffer was full. */
  overflowed: number;
}

/** What media and lines share: the faults in force, and the frames that are on their way. */
export interface Transit<Parcel extends { readonly frame: Uint8Array }> {
  faults: Faults;
  /** The configuration that the faults last came from. */
  config: TransitConfig;
  readonly dice: Dice;
  readonly statistics: Statistics;
  readonly underWay: Agenda<Parcel>;
  /** How much of the buffer is in use. */
  held: number;
}

type AnyTransit = Transit<{ readonly frame: Uint8Array }>;
type Out = Pick<Outputs, 'now' | 'random' | 'drop' | 'count' | 'startTimer'> & { readonly config: TransitConfig };

export const ARRIVAL_TIMER = 'arrival';
/** What a frame costs in the buffer beyond its octets, so that empty frames fill it too. */
const OVERHEAD = 64;

function faultsOf({ loss, duplication, reordering, corruption, delay, cut }: Faults): Faults {
  return { loss, duplication, reordering, corruption, delay, cut };
}

/** Follows a hand-off to a replica with other options. A fault that an operator has set stays, unless its option changes. */
export function reconfigured(transit: AnyTransit, { config }: Out): boolean {
  if (transit.config === config) return false;
  const changed = JSON.stringify(transit.config) !== JSON.stringify(config);
  const before = faultsOf(transit.config);
  const others = Object.entries(faultsOf(config)).filter(([name, value]) => value !== before[name as keyof Faults]);
  transit.config = config;
  transit.faults = { ...transit.faults, ...Object.fromEntries(others) };
  return changed;
}

export function createTransit<Parcel extends { readonly frame: Uint8Array }>(out: Out): Transit<Parcel> {
  const { config } = out;
  return {
    faults: faultsOf(config),
    config,
    dice: { seed: config.seed ?? Math.floor(out.random() * 2 ** 32) },
    statistics: { frames: 0, octets: 0, lost: 0, duplicated: 0, reordered: 0, corrupted: 0, overflowed: 0 },
    underWay: emptyAgenda(),
    held: 0,
  };
}

/** Counts a frame that a station offers, and says whether there is room for it. */
export function admit(transit: AnyTransit, frame: Uint8Array, out: Out): boolean {
  transit.statistics.frames++;
  transit.statistics.octets += frame.length;
  if (transit.held < out.config.buffer) return true;
  transit.statistics.overflowed++;
  out.drop('overflow');
  return false;
}

export function occupy(transit: AnyTransit, frame: Uint8Array): void {
  transit.held += frame.length + OVERHEAD;
}

export function vacate(transit: AnyTransit, frame: Uint8Array): void {
  transit.held -= frame.length + OVERHEAD;
}

/**
 * The copies of a frame that will arrive, or nothing while no fault is in force. It is decided as the frame is
 * offered, so that a trace shows the fault on that frame's own span.
 */
export function fateOf(transit: AnyTransit, frame: Uint8Array, out: Out): Arrival[] | undefined {
  const { faults, statistics, dice } = transit;
  if (!faults.cut && faults.loss + faults.duplication + faults.reordering + faults.corruption + faults.delay === 0) {
    return undefined;
  }
  const note = (fault: 'duplicated' | 'reordered' | 'corrupted'): void => {
    statistics[fault]++;
    out.count(fault);
  };
  const arrivals = impair(frame, faults, () => roll(dice));
  if (arrivals.length === 0) lose(transit, out);
  if (arrivals.length > 1) note('duplicated');
  for (const { corrupted, delay } of arrivals) {
    if (corrupted) note('corrupted');
    if (delay > faults.delay) note('reordered');
  }
  return arrivals;
}

function lose(transit: AnyTransit, out: Out): void {
  transit.statistics.lost++;
  out.drop(transit.faults.cut ? 'cut' : 'loss');
}

export function deliverAt<Parcel extends { readonly frame: Uint8Array }>(
  transit: Transit<Parcel>,
  time: number,
  parcel: Parcel,
  out: Out,
): void {
  if (time < nextTime(transit.underWay)) out.startTimer(ARRIVAL_TIMER, time - out.now);
  book(transit.underWay, time, parcel);
  occupy(transit, parcel.frame);
}

/**
 * On a wire or a circuit no frame overtakes another, and HDLC and BSC rely on that. One that is late therefore holds up
 * those behind it. `previous` is when the frame before this one arrives. Returns when this one does.
 */
export function deliverInOrder<Parcel extends { readonly frame: Uint8Array }>(
  transit: Transit<Parcel>,
  time: number,
  previous: number | undefined,
  parcel: Parcel,
  out: Out,
): number {
  const due = Math.max(time, previous ?? time);
  deliverAt(transit, due, parcel, out);
  return due;
}

/** Handles the arrival timer. A cut also stops the frames that were on their way. */
export function deliverDue<Parcel extends { readonly frame: Uint8Array }>(
  transit: Transit<Parcel>,
  out: Out,
  deliver: (parcel: Parcel) => void,
): void {
  const { underWay } = transit;
  // The timer was set for the first parcel, which rounding may leave a hair in the future.
  const now = Math.max(out.now, nextTime(underWay));
  for (let due = takeDue(underWay, now); due; due = takeDue(underWay, now)) {
    vacate(transit, due.item.frame);
    if (transit.faults.cut) lose(transit, out);
    else deliver(due.item);
  }
  if (underWay.heap.length > 0) out.startTimer(ARRIVAL_TIMER, nextTime(underWay) - out.now);
}

export function answer(transit: AnyTransit, command: Command, moreStatistics: object = {}): unknown {
  if (command.name === 'statistics') return { ...transit.statistics, ...moreStatistics };
  if (command.name === 'faults') return (transit.faults = changeFaults(transit.faults, command.arguments));
  throw new CommandError('A medium or line takes the commands "faults" and "statistics".');
}
