import { Server, type CustomTransportStrategy, type MessageHandler } from '@nestjs/microservices';
import type { ControlReply, Message } from '@septet/bus';
import { lastValueFrom } from 'rxjs';
import type { ServiceContext } from '../context.ts';

/**
 * The NestJS transport of every service. Control calls reach `@MessagePattern` handlers as JSON. Primitives share its
 * broker connection but go straight to the machine or the access point, since a pipeline per message would cost more
 * than the protocol does.
 */
export class BusServer extends Server implements CustomTransportStrategy {
  override transportId = Symbol('septet');
  private readonly hurry = new AbortController();
  private closed: Promise<void> | undefined;

  constructor(private readonly context: ServiceContext) {
    super();
  }

  async listen(callback: () => void): Promise<void> {
    const { bus, place } = this.context;
    for (const [pattern, handler] of this.messageHandlers) {
      bus.listen(bus.subjects.control(place, pattern), (message) => void this.answer(handler, message));
    }
    await bus.flush();
    this.context.markStarted();
    callback();
  }

  /** Makes `close` abort what it has not yet finished or handed over. */
  hasten(): void {
    this.hurry.abort();
  }

  /** NestJS calls this both before and after the shutdown hooks. */
  close(): Promise<void> {
    return (this.closed ??= this.context.leave(this.hurry.signal));
  }

  on(): never {
    throw new Error('This transport has no events. Add a member to the bus instead.');
  }

  unwrap<T>(): T {
    return this.context.bus as T;
  }

  private async answer(handler: MessageHandler, message: Message): Promise<void> {
    const replicas = 1 + this.context.siblings.all.length;
    const respond = (reply: ControlReply): void => message.respond(JSON.stringify(reply));
    try {
      const stream = this.transformToObservable(await handler(message.data.length > 0 ? message.json() : {}));
      respond({ replicas, result: await lastValueFrom(stream, { defaultValue: undefined }) });
    } catch (error) {
      respond({ replicas, error: (error as { message?: string }).message ?? String(error) });
    }
  }
}
