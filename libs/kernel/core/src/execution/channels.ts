import type { Cause, Channel, Port } from '../machine.ts';
import type { Hop } from './environment.ts';

export interface OpenChannel {
  readonly name: Channel;
  readonly port: Port;
  readonly hop: Hop;
  /** The machine asked to withhold credit. */
  held: boolean;
  /** The hop's congestion, as last counted. */
  congested: boolean;
  /** Fault rules hold so much of what was sent, or received, that its source must wait. */
  backedUp: { readonly sent?: boolean; readonly received?: boolean } | undefined;
  /** The machine has let go, but fault rules still hold its last primitives. */
  closing: boolean;
}

/** The connections of one instance, and the back pressure between its two sides. */
export class Channels {
  private readonly open = new Map<Channel, OpenChannel>();
  private readonly congestion = { upper: 0, lower: 0 };

  constructor(private readonly coupled: boolean) {}

  get size(): number {
    return this.open.size;
  }

  /** The cause that opened the oldest connection. */
  get origin(): Cause {
    return this.all().next().value?.hop.origin ?? null;
  }

  get(name: Channel): OpenChannel | undefined {
    return this.open.get(name);
  }

  /** The channel that is named, or else the only one to a user; or, with no user, the only one. */
  ofUser(name: Channel | undefined): OpenChannel | undefined {
    if (name !== undefined) return this.open.get(name);
    let user: OpenChannel | undefined;
    for (const channel of this.all()) {
      if (channel.port.side === 'lower') continue;
      if (user) return undefined;
      user = channel;
    }
    return user ?? (this.size === 1 ? this.all().next().value : undefined);
  }

  all(): MapIterator<OpenChannel> {
    return this.open.values();
  }

  add(name: Channel, port: Port, hop: Hop, held = false): OpenChannel {
    const channel = { name, port, hop, held, congested: false, backedUp: undefined, closing: false };
    this.open.set(name, channel);
    this.recount(channel);
    this.applyCredit(channel);
    return channel;
  }

  remove(channel: OpenChannel): void {
    this.open.delete(channel.name);
    this.recount(channel, false);
  }

  hold(channel: OpenChannel, held: boolean): void {
    channel.held = held;
    this.applyCredit(channel);
  }

  backUp(channel: OpenChannel, backedUp: OpenChannel['backedUp']): void {
    channel.backedUp = { ...channel.backedUp, ...backedUp };
    this.recount(channel);
    this.applyCredit(channel);
  }

  /** Takes note of a hop that may have become congested or have drained. */
  recount(channel: OpenChannel, congested = channel.hop.congested || channel.backedUp?.sent === true): void {
    if (channel.congested === congested) return;
    channel.congested = congested;
    const count = (this.congestion[channel.port.side] += congested ? 1 : -1);
    if (this.coupled && count === (congested ? 1 : 0)) for (const other of this.all()) this.applyCredit(other);
  }

  private applyCredit({ hop, held, port, backedUp }: OpenChannel): void {
    const pressed = this.coupled && this.congestion[port.side === 'upper' ? 'lower' : 'upper'] > 0;
    hop.withhold(held || pressed || backedUp?.received === true);
  }
}
