import { arrowsOf, type Arrow } from './arrows.ts';
import { lanesOf, type Lane } from './lanes.ts';
import { textOf, type Span } from './span.ts';

/** One row of a ladder: primitives of which each caused the next, as far as they keep their direction. */
export interface Flight {
  readonly arrows: readonly [Arrow, ...Arrow[]];
  /** How many flights this row stands for. */
  readonly count: number;
}

export interface Ladder {
  readonly lanes: readonly Lane[];
  /** A service's position in `lanes`. */
  laneOf(service: string): number;
  readonly arrows: readonly Arrow[];
  readonly flights: readonly Flight[];
  /** The time of the first primitive. */
  readonly start: number;
}

/** Where a unit is cut up, joined to others or sent to several stations, its row follows the part that gets furthest. */
function flightsOf(arrows: readonly Arrow[], laneOf: Ladder['laneOf']): Flight[] {
  const heading = ({ from, to }: Arrow): number => Math.sign(laneOf(to) - laneOf(from));
  const sequels = (last: Arrow): Arrow[] =>
    [...last.effects, ...(last.joined?.from === last.to ? [last.joined] : [])].filter(
      (next) => heading(next) !== 0 && heading(next) === heading(last) && !next.retransmission && !next.duplicate,
    );
  const reach = new Map<Arrow, number>();
  const furthest = (candidates: readonly Arrow[]): Arrow | undefined =>
    candidates.reduce<Arrow | undefined>(
      (best, each) => (best && (reach.get(best) ?? 0) >= (reach.get(each) ?? 0) ? best : each),
      undefined,
    );
  for (const arrow of arrows.toReversed()) {
    const next = furthest(sequels(arrow));
    reach.set(arrow, 1 + ((next && reach.get(next)) ?? 0));
  }

  const drawn = new Set<Arrow>();
  const flights: Flight[] = [];
  for (const first of arrows) {
    const chain: Arrow[] = [];
    for (let next: Arrow | undefined = first; next && !drawn.has(next);) {
      chain.push(next);
      drawn.add(next);
      const open: Arrow[] = sequels(next).filter((each) => !drawn.has(each));
      // The first row shows how things begin: a connection below is opened before anything is sent on it.
      next = flights.length === 0 ? open[0] : furthest(open);
    }
    if (chain.length > 0) flights.push({ arrows: [first, ...chain.slice(1)], count: 1 });
  }
  return flights;
}

export function ladderOf(spans: readonly Span[]): Ladder {
  const arrows = arrowsOf(spans);
  const root = spans.find((span) => textOf(span, 'hostOrder') !== undefined);
  const lanes = lanesOf(arrows, textOf(root, 'hostOrder')?.split(' '));
  const positions = new Map(lanes.map(({ service }, position) => [service, position]));
  const laneOf = (service: string): number => positions.get(service) ?? 0;
  return { lanes, laneOf, arrows, flights: flightsOf(arrows, laneOf), start: root?.start ?? arrows[0]?.time ?? 0 };
}

function likeness(arrow: Arrow): string {
  const { from, to, primitive, pdu, retransmission, duplicate, dropped, error, refusal, fault, remark } = arrow;
  const fate = [retransmission, duplicate, dropped, error, refusal, fault?.replace(/\d+ ms/g, ''), remark];
  return [from, to, primitive, pdu?.type, ...fate].join();
}

/** Folds each flight into the first one with the same path, primitives, kinds of PDU and fate. */
export function fold(flights: readonly Flight[]): Flight[] {
  const folded = new Map<string, Flight>();
  for (const { arrows } of flights) {
    const key = arrows.map(likeness).join(';');
    const first = folded.get(key);
    folded.set(key, { arrows: first?.arrows ?? arrows, count: (first?.count ?? 0) + 1 });
  }
  return [...folded.values()];
}

/** The arrow that says most about a flight: its highest, which is at one of its ends. */
export function headOf({ arrows }: Flight): Arrow {
  const [first] = arrows;
  const last = arrows.at(-1) ?? first;
  const descent = arrows.reduce((sum, { down }) => sum + (down ? 1 : -1), 0);
  return descent < 0 || !first.down ? last : first;
}

export interface Mark {
  readonly kind: 'lost' | 'error' | 'repeated' | 'segment';
  readonly text: string;
}

const FATES: Readonly<Record<string, string>> = { loss: 'lost', cut: 'lost (cut)', duplicate: 'duplicate' };

/** What is remarkable about a primitive, gravest first. */
export function marksOf(arrow: Arrow): Mark[] {
  const { dropped, fault, error, refusal, retransmission, remark, duplicate, segment } = arrow;
  const marks: Mark[] = [];
  if (fault !== undefined) marks.push({ kind: dropped === undefined ? 'error' : 'lost', text: fault });
  if (dropped !== undefined && !dropped.startsWith('rule ')) {
    const text = Object.hasOwn(FATES, dropped) ? FATES[dropped] : undefined;
    marks.push({ kind: 'lost', text: text ?? `dropped: ${dropped}` });
  }
  if (error !== undefined) marks.push({ kind: 'error', text: error || 'error' });
  if (refusal) marks.push({ kind: 'error', text: 'refused' });
  if (retransmission) marks.push({ kind: 'repeated', text: 'sent again' });
  if (remark !== undefined) marks.push({ kind: 'repeated', text: remark });
  if (duplicate) marks.push({ kind: 'repeated', text: 'duplicated' });
  if (segment) marks.push({ kind: 'segment', text: `segment ${segment.number}/${segment.count}` });
  return marks;
}

export function isFault(arrow: Arrow): boolean {
  return marksOf(arrow).some(({ kind }) => kind !== 'segment');
}
