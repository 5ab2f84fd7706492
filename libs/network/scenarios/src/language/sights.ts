// How expectations wait for what they look for, count it, and say what they saw instead.
import type { Primitive, Service } from '@septet/core';
import type { Values } from '@septet/primitives';
import { LIMITS, showTime } from '../limits.ts';
import type { Session } from '../session.ts';
import { Halt } from '../stages/stage.ts';
import type { Context } from './context.ts';
import type { Form } from './form.ts';
import { showPrimitive } from './parameters.ts';

export const TIMING_KEYS = ['within', 'after'];
export const COUNT_KEYS = ['times', 'atLeast', 'atMost'];

const MOST_LISTED = 8;

/** Both count from the end of the step before. */
export interface Timing {
  readonly within: number | undefined;
  readonly after: number | undefined;
}

export interface Count {
  readonly least: number;
  readonly most: number;
}

export interface Timed {
  readonly time: number;
  taken?: boolean;
}

/** What an expectation looks for, in a list that grows while it waits. */
export interface Search<T extends Timed> {
  readonly among: readonly T[];
  matches(item: T): boolean;
  /** Of everything in the list, for a failure. */
  show(item: T): string;
  /** Whether an item that does not match is near enough to be named before all others. */
  isNear?(item: T): boolean;
}

export function readTiming(form: Form, context: Context): Timing {
  const [within, after] = TIMING_KEYS.map((key) => form.get(key)).map((entry) => entry && context.duration(entry));
  if (after !== undefined && within !== undefined && after > within) {
    form.need('after').refuse('"after" is later than "within", so nothing could meet both.', 'Correct one of them.');
  }
  return { within, after };
}

export function readCount(form: Form): Count | undefined {
  const [times, least, most] = COUNT_KEYS.map((key) =>
    form.get(key)?.count(key === 'atLeast' ? 1 : 0, LIMITS.events.most),
  );
  if (times === undefined && least === undefined && most === undefined) return undefined;
  form.get('after')?.refuse('"after" is for one event, and not for a count.', 'Remove it, or the count.');
  if (times !== undefined && (least ?? most) !== undefined) {
    form.need('times').refuse('"times" is an exact count.', 'Remove it, or "atLeast" and "atMost".');
  }
  const count = { least: times ?? least ?? 0, most: times ?? most ?? Infinity };
  if (count.least > count.most) form.need('atLeast').refuse('"atLeast" is more than "atMost".', 'Correct one of them.');
  return count;
}

export const often = (count: number): string => ['0 times', 'once', 'twice'][count] ?? `${count} times`;

/** The end of an expectation's text. */
export function inWords({ within, after }: Timing, count?: Count): string {
  const { least = 0, most = Infinity } = count ?? {};
  if (most === 0) return `, not once ${within === undefined ? 'so far' : `in ${showTime(within)}`}`;
  const bounds = [least > 0 ? `at least ${often(least)}` : [], most < Infinity ? `at most ${often(most)}` : []].flat();
  return [
    ...(least === most ? [often(least)] : bounds),
    ...(after === undefined ? [] : [`after ${showTime(after)}`]),
    ...(within === undefined ? [] : [`within ${showTime(within)}`]),
  ].reduce((text, part) => `${text}, ${part}`, '');
}

export const patienceFor = ({ within, after = 0 }: Timing): number => within ?? after + LIMITS.patience;

/** A primitive that ends or refuses something, with its reason. */
export function showEnding(service: Service, primitive: Primitive): string {
  const names = ['reason', 'explanation'].filter((name) => (primitive as unknown as Values)[name] !== undefined);
  return showPrimitive(service, primitive, names);
}

/** The latest items, with each run of equal ones counted. */
export function listed(shown: readonly string[]): string {
  const runs: [text: string, count: number][] = [];
  for (const text of shown) {
    const last = runs.at(-1);
    if (last?.[0] === text) last[1]++;
    else runs.push([text, 1]);
  }
  const latest = runs.slice(-MOST_LISTED).map(([text, count]) => (count > 1 ? `${text} ×${count}` : text));
  return [...(runs.length > MOST_LISTED ? ['…'] : []), ...latest].join('; ');
}

function seenInstead<T extends Timed>({ among, show, isNear }: Search<T>): string {
  const near = isNear ? among.filter(isNear) : [];
  return among.length === 0
    ? 'Nothing was seen there.'
    : `Seen there: ${listed((near.length > 0 ? near : among).map(show))}.`;
}

/** Gives the matches so far. Each item is looked at once, however often it is asked. */
function matcher<T extends Timed>({ among, matches }: Search<T>): () => T[] {
  const found: T[] = [];
  let next = 0;
  return () => {
    for (; next < among.length; next++) if (matches(among[next] as T)) found.push(among[next] as T);
    return found;
  };
}

export function checkNotEarly({ time }: Timed, start: number, { after }: Timing): void {
  if (after === undefined || time - start >= after) return;
  if (time <= start) throw new Halt(time < start ? 'It had come before this step.' : 'It came at once.');
  throw new Halt(`It came after only ${showTime(time - start)}.`);
}

/** Waits for a match that no earlier expectation has taken, and takes it. */
export async function awaitOne<T extends Timed>(session: Session, search: Search<T>, timing: Timing): Promise<void> {
  const [start, patience] = [session.now, patienceFor(timing)];
  const found = matcher({ ...search, matches: (item) => !item.taken && search.matches(item) });
  await session.until(() => found().length > 0, patience);
  const [first] = found();
  if (!first) {
    const again = search.among.some(search.matches) ? ' again' : '';
    throw new Halt(`It did not happen${again} within ${showTime(patience)}. ${seenInstead(search)}`);
  }
  first.taken = true;
  checkNotEarly(first, start, timing);
}

/** Counts the matches since the first step. With `within`, a count that has an upper bound watches for all that time. */
export async function awaitCount<T extends Timed>(
  session: Session,
  search: Search<T>,
  timing: Timing,
  { least, most }: Count,
): Promise<void> {
  const found = matcher(search);
  const watches = most < Infinity && timing.within !== undefined;
  await session.until(() => (watches ? found().length > most : found().length >= least), patienceFor(timing));
  const reached = found().length >= least;
  if (reached && most < Infinity && !watches) await session.stage.rest();
  const { length } = found();
  if (reached && length <= most) return;
  const seen = length === 0 ? seenInstead(search) : `Those were: ${listed(found().map(search.show))}.`;
  throw new Halt(`${length === 0 ? 'It never happened' : `It happened ${often(length)}`}. ${seen}`);
}
