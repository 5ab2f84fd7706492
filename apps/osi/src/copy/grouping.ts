// With grouping (clause 3.1.8), several requests cross the network together, and so do their responses.

/** The requests that stand in groups, if the connection has them. */
export const GROUPED = /^F-((SELECT|CREATE|RELEASE|DELETE|OPEN|CLOSE)-FILE|READ-ATTRIBUTES|BEGIN-DATA)\.request$/;

/** One request of a group, as its connection deals with it. */
export interface Member {
  send(): void;
  /** Rejects if the request is refused. */
  confirmed(): Promise<unknown>;
}

/** Makes one group of the requests that are issued before the caller next waits. */
export class Grouper {
  private open: { members: Member[]; outcome: Promise<{ confirms: unknown[]; error?: unknown }> } | undefined;

  /** `end` ends a group, and gives what awaits the end of its responses. */
  constructor(private readonly end: () => () => Promise<void>) {}

  /** The Secondary skips what follows a refusal, so that is rejected with the same error. */
  async add(member: Member): Promise<unknown> {
    const members: Member[] = this.open?.members ?? [];
    const { outcome } = (this.open ??= { members, outcome: Promise.resolve().then(() => this.exchange(members)) });
    const position = members.push(member) - 1;
    const { confirms, error } = await outcome;
    if (position >= confirms.length) throw error;
    return confirms[position];
  }

  private async exchange(members: readonly Member[]): Promise<{ confirms: unknown[]; error?: unknown }> {
    this.open = undefined;
    for (const member of members) member.send();
    const ended = this.end();
    const confirms: unknown[] = [];
    let error: unknown;
    try {
      for (const member of members) confirms.push(await member.confirmed());
    } catch (refusal) {
      error = refusal;
    }
    await ended();
    return { confirms, error };
  }
}

/** Like `Promise.all`, but it fails as the earliest of the requests has, and not as the quickest to say so. */
export async function together<T extends readonly Promise<unknown>[] | []>(
  requests: T,
): Promise<{ -readonly [P in keyof T]: Awaited<T[P]> }> {
  for (const outcome of await Promise.allSettled<readonly Promise<unknown>[]>(requests))
    if (outcome.status === 'rejected') throw outcome.reason;
  return Promise.all(requests);
}
