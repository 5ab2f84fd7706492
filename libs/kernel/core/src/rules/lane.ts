import type { Cause, Channel } from '../machine.ts';
import { dequeue, emptyQueue, enqueue, peek, queueLength, type Queue } from '../queue.ts';
import type { Primitive } from '../service.ts';
import type { Tap } from './rule.ts';
import type { Sighting } from './search.ts';

export interface Passage {
  readonly primitive: Primitive;
  readonly cause: Cause;
}

/** A PDU that a rule has matched. */
export interface Match extends Sighting {
  readonly rule: number;
  /** Its number: 0 if the rule needs none, and `null` if the rule turned out to be spent. */
  occurrence?: number | null;
}

/** What the rules have decided for a passage that is not lost. */
export interface Fate {
  delay: number;
  bitRate?: number;
  /** It waits for this many others to pass, but no longer than `patience`. */
  overtaken?: { count: number; readonly patience: number };
}

interface Timed {
  readonly due: number;
  readonly passage: Passage;
}

/** The primitives that rules are holding on one channel, in one direction. It is plain data, and moves in a hand-off. */
export interface Lane {
  readonly channel: Channel;
  readonly direction: Tap['direction'];
  ordered: boolean;
  /** Those that wait for their numbers, and all that came after them. */
  readonly undecided: Queue<{ readonly passage: Passage; readonly matches: Match[] }>;
  /** Those that are late, earliest first. */
  readonly late: Queue<Timed>;
  /** Those that wait to be overtaken. */
  aside: (Timed & { count: number })[];
  busyUntil: number;
  lastDue: number;
  octets: number;
  /** The rules that have held something here. */
  readonly holders: Set<number>;
  /** For each rule and path, as `Search` has it. */
  readonly unfinished: Map<string, Set<string>>;
  /** What becomes of the connection once the lane is empty: this end closes it, or learns that the other has gone. */
  sequel?: 'close' | 'ended' | 'failed';
}

export function createLane(channel: Channel, direction: Tap['direction'], ordered: boolean): Lane {
  const empty = { undecided: emptyQueue<never>(), late: emptyQueue<never>(), aside: [], octets: 0 };
  return { channel, direction, ordered, ...empty, busyUntil: 0, lastDue: 0, holders: new Set(), unfinished: new Map() };
}

export function heldIn({ undecided, late, aside }: Lane): number {
  return queueLength(undecided) + queueLength(late) + aside.length;
}

export function nextDue({ late, aside }: Lane): number {
  return aside.reduce((earliest, { due }) => Math.min(earliest, due), peek(late)?.due ?? Infinity);
}

function book(lane: Lane, wanted: number, passage: Passage): void {
  const due = lane.ordered ? Math.max(wanted, lane.lastDue) : wanted;
  lane.lastDue = due;
  const { items, head } = lane.late;
  let at = items.length;
  while (at > head && (items[at - 1] as Timed).due > due) at--;
  if (at === items.length) enqueue(lane.late, { due, passage });
  else items.splice(at, 0, { due, passage });
}

function bringBack(lane: Lane, time: number, isReady: (waiting: Lane['aside'][number]) => boolean): void {
  const ready = lane.aside.filter(isReady);
  if (ready.length > 0) lane.aside = lane.aside.filter((each) => !ready.includes(each));
  for (const { passage } of ready) book(lane, time, passage);
}

/** Gives a passage its time. `bits` is its length on a line. Only one that `mayOvertake` passes those that are aside. */
export function schedule(
  lane: Lane,
  passage: Passage,
  fate: Fate,
  now: number,
  bits: number,
  mayOvertake: boolean,
): void {
  if (fate.bitRate) lane.busyUntil = Math.max(now, lane.busyUntil) + (bits * 1000) / fate.bitRate;
  const due = (fate.bitRate ? lane.busyUntil : now) + fate.delay;
  if (fate.overtaken) return void lane.aside.push({ due: due + fate.overtaken.patience, passage, ...fate.overtaken });
  if (!mayOvertake) bringBack(lane, now, () => true);
  book(lane, due, passage);
  bringBack(lane, due, (waiting) => --waiting.count <= 0);
}

export function takeDue(lane: Lane, now: number): Passage | undefined {
  bringBack(lane, now, ({ due }) => due <= now);
  return (peek(lane.late)?.due ?? Infinity) <= now ? dequeue(lane.late)?.passage : undefined;
}

/** Makes all that has a time due at once. */
export function hasten(lane: Lane, now: number): void {
  const { items } = lane.late;
  for (const [at, timed] of items.entries()) if (timed) items[at] = { ...timed, due: now };
  lane.busyUntil = lane.lastDue = now;
  bringBack(lane, now, () => true);
}
