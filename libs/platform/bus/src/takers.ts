import { ANSWER_LIMIT } from './limits.ts';

/** `undefined` stands for all that no other user has named. */
export type Selector = string | undefined;

/**
 * Which selectors the other side of an access point takes. A replica that falls silent without taking its leave may be
 * busy or restarting, so for a while what is meant for it is neither refused nor given to another user.
 */
export class Takers {
  /** Without any, a primitive's selector need not be worked out. */
  anyNamed = false;
  private living: ReadonlyMap<string, readonly Selector[]> = new Map();
  private entrances = new Map<Selector, string>();
  /** Until when the taker of each is expected back. */
  private readonly missed = new Map<Selector, number>();

  constructor(
    private readonly clock: { now(): number },
    private readonly subjectOf: (selector: Selector) => string,
  ) {}

  entranceOf(selector: Selector): string | undefined {
    const until = this.missed.get(selector);
    return until !== undefined && until <= this.clock.now() ? undefined : this.entrances.get(selector);
  }

  /** Takes effect with the next `learn`. */
  miss(replica: string): void {
    for (const selector of this.living.get(replica) ?? []) this.missed.set(selector, this.clock.now() + ANSWER_LIMIT);
  }

  learn(living: ReadonlyMap<string, readonly Selector[]>): void {
    const now = this.clock.now();
    const taken = new Set([...living.values()].flat());
    for (const [selector, until] of this.missed) if (until <= now || taken.has(selector)) this.missed.delete(selector);
    const selectors = [...taken, ...this.missed.keys()];
    this.living = living;
    this.entrances = new Map(selectors.map((selector) => [selector, this.subjectOf(selector)]));
    this.anyNamed = selectors.some((selector) => selector !== undefined);
  }
}
