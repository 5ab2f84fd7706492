import { LIMITS } from '../../limits.ts';
import type { Sight } from '../../scenario.ts';
import type { Session, Step } from '../../session.ts';
import type { Context } from '../context.ts';
import type { Entry, Form } from '../form.ts';
import { awaitCount, awaitOne, inWords, readCount, readTiming, type Search } from '../sights.ts';

/** Reads the details of one step. */
export type Verb = (entry: Entry, context: Context) => Pick<Step, 'text' | 'play'>;

/** A kind of expectation. */
export interface Kind {
  /** Besides the one that names the kind. */
  readonly keys: readonly string[];
  readonly example: string;
  read(subject: Entry, form: Form, context: Context): ReturnType<Verb>;
}

export function patienceOf(form: Form, context: Context): number {
  const within = form.get('within');
  return within ? context.duration(within) : LIMITS.patience;
}

/** Waits for one match, or counts them if the expectation has a count. */
export function seeking(
  what: string,
  form: Form,
  context: Context,
  search: (session: Session) => Search<Sight>,
): ReturnType<Verb> {
  const [timing, count] = [readTiming(form, context), readCount(form)];
  return {
    text: what + inWords(timing, count),
    play: (session) =>
      count ? awaitCount(session, search(session), timing, count) : awaitOne(session, search(session), timing),
  };
}
