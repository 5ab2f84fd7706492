// An RNAM session is two-way alternate, and UNBIND discards what the partner has not received. So the caller sends its
// input, passes the turn, and unbinds only after a unit from the partner, which cannot send one before it has it all.
import { Failure, Input, output } from '@septet/command';
import { EMPTY, printable, type Named, type Primitive } from '@septet/core';
import type { PrimitiveStream } from '@septet/gateway-api';
import type { RnamPrimitive, Send } from '@septet/primitives/rnam';
import { explainOutcome } from '@septet/rpcnet/rnam';

type Request = Extract<RnamPrimitive['name'], `${string}.request`>;
type ConfirmOf<Name> = Name extends `${infer Verb}.request` ? Extract<RnamPrimitive['name'], `${Verb}.confirm`> : never;

const CALLER = 'CONNECT';
const DEFAULT_APPLICATION = 'SEPTET';

/** One logical unit, which takes one request at a time. */
class LogicalUnit {
  /** Resolves when the partner has unbound with nothing lost, and rejects at any other end. */
  readonly unbound: Promise<void>;
  private readonly input = new Input();
  private onConfirm: ((confirm: RnamPrimitive) => void) | undefined;

  constructor(private readonly stream: PrimitiveStream) {
    this.unbound = this.follow();
  }

  async request<Name extends Request>(
    request: Partial<Named<RnamPrimitive, Name>> & { name: Name },
    failure = 'The session has failed',
  ): Promise<Named<RnamPrimitive, ConfirmOf<Name>>> {
    const confirmed = new Promise<RnamPrimitive>((resolve) => (this.onConfirm = resolve));
    await this.stream.send(request as Primitive);
    const confirm = await confirmed;
    if ('outcome' in confirm && confirm.outcome !== 'normal')
      throw new Failure(`${failure}: ${explainOutcome(confirm.outcome)}.`);
    return confirm as Named<RnamPrimitive, ConfirmOf<Name>>;
  }

  send(unit: Partial<Send>): Promise<unknown> {
    return this.request({ name: 'SEND.request', userData: EMPTY, response: 'exception', chain: 'only', ...unit });
  }

  sendInput(maxLength: number): Promise<void> {
    return this.input.sendAll(maxLength, (userData) => this.send({ userData }));
  }

  passTurn(): Promise<unknown> {
    return this.send({ response: 'definite', changeDirection: true });
  }

  /** Writes out the next unit, and says whether the turn came with it. */
  async receive(): Promise<boolean> {
    const { userData, changeDirection } = await this.request({ name: 'RECEIVE.request' });
    await output(userData);
    return changeDirection;
  }

  private async follow(): Promise<void> {
    for await (const event of this.stream.receive() as AsyncIterable<RnamPrimitive | 'attached'>) {
      if (event === 'attached') continue;
      if (event.name.endsWith('.confirm')) this.onConfirm?.(event);
      if (event.name === 'EXCRESP.indication') throw new Failure(`The peer did not get a unit (${event.sense}).`);
      if (event.name !== 'LUSTAT.indication' || event.outcome === 'shutdown') continue;
      if (event.outcome !== 'notInSession')
        throw new Failure(`The session was lost: ${explainOutcome(event.outcome)}.`);
      if (event.undelivered > 0) throw new Failure('The peer ended the session before all its data had been received.');
      return this.input.checkSent();
    }
    throw new Failure('The logical unit was closed by its host.');
  }
}

export async function bind(
  stream: PrimitiveStream,
  destination: string,
  application = DEFAULT_APPLICATION,
  keepOpen = false,
): Promise<void> {
  const unit = new LogicalUnit(stream);
  const work = async (): Promise<void> => {
    await unit.request({ name: 'OPENLU.request', application: CALLER }, 'No logical unit could be opened');
    const refused = printable(`${destination}:${application} did not agree`);
    const { maxLength } = await unit.request(
      { name: 'BIND.request', action: 'bind', destination, application },
      refused,
    );
    await unit.sendInput(maxLength);
    await unit.passTurn();
    while (!(await unit.receive()) && keepOpen);
    await unit.request({ name: 'UNBIND.request' });
  };
  await Promise.race([work(), unit.unbound]);
}

export async function invite(stream: PrimitiveStream, application = DEFAULT_APPLICATION, close = false): Promise<void> {
  const unit = new LogicalUnit(stream);
  const work = async (): Promise<void> => {
    await unit.request({ name: 'OPENLU.request', application }, printable(`Cannot listen as ${application}`));
    const invited = unit.request({ name: 'INVITE.request' });
    console.error('listening');
    const { host, maxLength } = await invited;
    console.error(printable(`connection from ${host}`));
    while (!(await unit.receive()));
    await unit.send({});
    await unit.sendInput(maxLength);
    if (close) await unit.passTurn();
    await unit.unbound;
  };
  await Promise.race([work(), unit.unbound]);
}
