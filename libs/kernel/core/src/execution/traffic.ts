import { portOf, type Cause, type Channel, type Port, type Provenance } from '../machine.ts';
import type { Lane, Passage } from '../rules/lane.ts';
import { withResent } from '../rules/resent.ts';
import type { Primitive } from '../service.ts';
import type { Channels, OpenChannel } from './channels.ts';
import type { Facilities } from './environment.ts';
import { Interference, type Holder } from './interference.ts';

/** The instance whose traffic it is. */
export interface Recipient {
  readonly now: number;
  deliver(name: Channel, port: Port, primitive: Primitive, cause: Cause, source?: OpenChannel): void;
  drained(name: Channel): void;
  lose(name: Channel, failed: boolean): void;
  retireIfIdle(): void;
}

/** The way between one instance and its neighbours. Primitives go straight through, unless the network has fault rules. */
export class Traffic implements Holder {
  private interference: Interference | undefined;

  constructor(
    private readonly environment: Facilities,
    private readonly channels: Channels,
    private readonly recipient: Recipient,
  ) {}

  get now(): number {
    return this.recipient.now;
  }

  /** Fault rules are holding primitives. */
  get holding(): boolean {
    return this.interference?.holding ?? false;
  }

  /** Sends on a connection, or else a datagram. `origin` is the cause that opened the connection. */
  send(
    port: Port,
    channel: OpenChannel | undefined,
    primitive: Primitive,
    own: Cause,
    origin: Cause,
    provenance?: Provenance,
  ): void {
    const { observer, rules } = this.environment;
    let cause = observer.emit(port, primitive, own, origin, provenance);
    if (rules?.engaged) {
      const others = own?.resent?.filter((protocol) => protocol !== rules.protocol) ?? [];
      cause = withResent(cause, provenance?.retransmission && rules.protocol ? [...others, rules.protocol] : others);
    }
    if (!this.disturbed?.take(channel?.name ?? port.name, 'sent', port, { primitive, cause })) {
      this.transmit(port, channel, primitive, cause);
    }
  }

  receive(port: Port, channel: OpenChannel | undefined, primitive: Primitive, cause: Cause): void {
    const name = channel?.name ?? port.name;
    if (channel?.closing || this.disturbed?.take(name, 'received', port, { primitive, cause })) return;
    this.recipient.deliver(name, port, primitive, cause, channel);
  }

  /** The cause of what a machine does with a primitive. It keeps the marks of the protocols above the machine's own. */
  causeAfter(port: Port, arrived: Cause, traced: Cause): Cause {
    if (!arrived?.resent) return traced;
    const own = port.side === 'lower' ? this.environment.rules?.protocol : undefined;
    return withResent(
      traced,
      arrived.resent.filter((protocol) => protocol !== own),
    );
  }

  /** Lets go of a connection, after the primitives that are held for it. */
  close(channel: OpenChannel): void {
    this.interference?.forget(channel.name, ['received']);
    channel.closing = this.interference?.postpone(channel.name, 'sent', 'close') ?? false;
    if (!channel.closing) this.release(channel);
  }

  release(channel: OpenChannel): void {
    this.remove(channel);
    channel.hop.close();
  }

  remove(channel: OpenChannel): void {
    this.channels.remove(channel);
    this.interference?.forget(channel.name);
  }

  /** The other end has gone. The machine learns of it after the primitives that are held for it. */
  ended(name: Channel, failed: boolean): void {
    if (!this.interference?.postpone(name, 'received', failed ? 'failed' : 'ended')) this.recipient.lose(name, failed);
  }

  pause(): Promise<void> | undefined {
    return this.disturbed?.pause();
  }

  snapshot(): Lane[] | undefined {
    return this.interference?.snapshot();
  }

  restore(lanes: readonly Lane[]): void {
    for (const { channel: name, sequel } of lanes) {
      const channel = this.channels.get(name);
      if (channel && sequel === 'close') channel.closing = true;
    }
    (this.interference ??= new Interference(this.environment, this)).restore(lanes);
  }

  stop(): void {
    this.interference?.stop();
  }

  pass({ channel: name, direction }: Lane, { primitive, cause }: Passage): void {
    const channel = this.channels.get(name);
    const port = channel?.port ?? (this.environment.ports.find((each) => each.name === portOf(name)) as Port);
    if (direction === 'sent') this.transmit(port, channel, primitive, cause);
    else this.recipient.deliver(name, port, primitive, cause, channel);
  }

  press({ channel: name, direction }: Lane, pressed: boolean): void {
    const channel = this.channels.get(name);
    if (!channel || pressed === (channel.backedUp?.[direction] ?? false)) return;
    this.channels.backUp(channel, { [direction]: pressed });
    if (direction === 'sent' && !pressed) this.environment.defer(() => this.recipient.drained(name));
  }

  onEmpty({ channel: name, sequel }: Lane): void {
    const channel = this.channels.get(name);
    if (channel && sequel === 'close') this.release(channel);
    else if (sequel) this.recipient.lose(name, sequel === 'failed');
    this.recipient.retireIfIdle();
  }

  private get disturbed(): Interference | undefined {
    if (this.environment.rules?.engaged) return (this.interference ??= new Interference(this.environment, this));
    return this.holding ? this.interference : undefined;
  }

  private transmit(port: Port, channel: OpenChannel | undefined, primitive: Primitive, cause: Cause): void {
    if (!channel) return this.environment.sendDatagram(port, primitive, cause);
    channel.hop.send(primitive, cause);
    this.channels.recount(channel);
  }
}
