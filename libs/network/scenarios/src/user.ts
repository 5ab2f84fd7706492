import { accessAbove, type Connection, type UserAccess, type UserBus } from '@septet/bus';
import type { Cause, Primitive } from '@septet/core';
import { serviceId } from '@septet/topology';
import type { Role, Sight } from './scenario.ts';
import { Halt } from './stages/stage.ts';

/** How a user treats one connection. */
export interface Manner {
  readonly name?: string | undefined;
  /** The response that it gives by itself, if any. */
  answer?(indication: Primitive): Primitive | undefined;
}

/** The provider refused one of the user's primitives as a local error. */
export interface Refusal {
  readonly time: number;
  readonly reason: string;
  taken?: boolean;
}

export interface Line {
  readonly connection: Connection;
  readonly name: string | undefined;
  readonly received: Primitive[];
}

/** The scenario as the user of one layer on one host. */
export class User {
  readonly received: Sight[] = [];
  readonly rejections: Refusal[] = [];
  private readonly lines: Line[] = [];
  private awaited: { readonly manner: Manner; isOff(): boolean }[] = [];
  private readonly access: UserAccess;

  constructor(
    private readonly role: Role,
    bus: UserBus,
    /** `note` says that something has arrived, and returns the time. */
    private readonly run: { readonly cause: Cause; note(): number },
  ) {
    this.access = accessAbove(bus, role.provider.host, role.provider.name, role.service);
  }

  async listen(): Promise<void> {
    const { listens, service } = this.role;
    const accept = (called: Connection): Line => this.keep(called, this.nextManner());
    const receive = (primitive: Primitive): number => this.received.push({ time: this.run.note(), primitive });
    for (const selector of listens) {
      await (service.mode === 'connection'
        ? this.access.listen(accept, selector)
        : this.access.receive(receive, selector));
    }
  }

  /** Says how to treat the next call that arrives, unless `isOff` by then. */
  awaitCall(manner: Manner, isOff: () => boolean): void {
    this.awaited.push({ manner, isOff });
  }

  open(opening: Primitive, manner: Manner): Line {
    return this.keep(this.access.connect(opening, this.run.cause), manner);
  }

  /** Sends a datagram; or a primitive on the connection of that name, or else on the latest. */
  issue(primitive: Primitive, name: string | undefined): void {
    const { service, provider } = this.role;
    if (service.mode === 'datagram') return this.access.send(primitive, { cause: this.run.cause });
    const line = this.lines.findLast((each) => name === undefined || each.name === name);
    const which = name === undefined ? 'connection' : `connection "${name}"`;
    if (!line) throw new Halt(`${serviceId(provider)} has no ${which} yet.`);
    if (line.connection.ended) throw new Halt(`The ${which} at ${serviceId(provider)} has ended.`);
    line.connection.send(primitive);
  }

  private nextManner(): Manner | undefined {
    this.awaited = this.awaited.filter(({ isOff }) => !isOff());
    return this.awaited.shift()?.manner;
  }

  private keep(connection: Connection, { name, answer }: Manner = {}): Line {
    const line: Line = { connection, name, received: [] };
    this.lines.push(line);
    connection.handle({
      onPrimitive: (primitive, cause) => {
        line.received.push(primitive);
        this.received.push({ time: this.run.note(), primitive, connection: name });
        const response = answer?.(primitive);
        if (response) connection.send(response, { cause });
      },
      onRejected: (reason) => this.rejections.push({ time: this.run.note(), reason }),
      onEnd: () => this.run.note(),
    });
    return line;
  }
}
