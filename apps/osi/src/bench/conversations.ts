import { AccessPoint, type Bus, type Connection } from '@septet/bus';
import { Conversation } from '@septet/client';
import { Failure } from '@septet/command';
import type { Primitive, Service } from '@septet/core';

export interface Pair {
  readonly caller: Connection;
  readonly called: Connection;
}

const SELECTOR = 'bench';
const AT_ONCE = 50;

/** This process as the user of one layer on both `alpha` and `beta`. */
export class Conversations {
  readonly conversation: Conversation;
  private readonly calls: Connection[] = [];

  private constructor(
    private readonly alpha: AccessPoint,
    service: Service,
  ) {
    this.conversation = new Conversation(service);
  }

  static async at(bus: Bus, layer: string, service: Service): Promise<Conversations> {
    const conversations = new Conversations(AccessPoint.above(bus, 'alpha', layer, service), service);
    const answer = async (called: Connection): Promise<void> => {
      const response = conversations.conversation.answer((await called.next()) as Primitive);
      conversations.calls.push(called);
      if (response) called.send(response);
    };
    await AccessPoint.above(bus, 'beta', layer, service).listen((called) => void answer(called), SELECTOR);
    return conversations;
  }

  /** `called` belongs to `caller` only if connections are opened one at a time. */
  async open(): Promise<Pair> {
    const caller = this.alpha.connect(this.conversation.address('beta', SELECTOR));
    const confirm = await caller.next();
    const called = this.calls.shift();
    if (!called || !confirm?.name.endsWith('.confirm'))
      throw new Failure(`The connection failed with ${confirm?.name}.`);
    return { caller, called };
  }

  /** Opens at least `count` connections, some at a time, and gives each end to `use`. */
  async openMany(count: number, signal: AbortSignal, use?: (end: Connection) => void): Promise<void> {
    for (let opened = 0; opened < count && !signal.aborted; opened += AT_ONCE) {
      const pairs = await Promise.all(Array.from({ length: AT_ONCE }, () => this.open()));
      if (use) for (const { caller, called } of pairs) [caller, called].forEach(use);
    }
  }
}
