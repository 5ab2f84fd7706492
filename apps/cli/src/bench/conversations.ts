import { AccessPoint, type Bus, type Connection } from '@septet/bus';
import type { Primitive, Service } from '@septet/core';
import { Failure } from '../errors.ts';
import { Conversation } from '../gateway/conversation.ts';

export interface Pair {
  readonly caller: Connection;
  readonly called: Connection;
}

const SELECTOR = 'bench';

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
}
