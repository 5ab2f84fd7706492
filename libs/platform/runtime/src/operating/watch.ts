import type { Attachment, Bus, BusHop, BusMember } from '@septet/bus';
import type { Primitive } from '@septet/core';
import type { Log } from '@septet/telemetry';
import { describeIncident, looksLikeIncident } from './incidents.ts';
import { Journal } from './journal.ts';
import { LinkLog, type LinkView } from './link-log.ts';

/** What a service's machine adds to what its ports show. */
export interface Witness {
  view(): Omit<LinkView, 'media'>;
  isIncident(primitive: Primitive): boolean | undefined;
}

/** Logs what an operator should know of one replica: its resets and aborts, and the changes of its lines. */
export class Watch implements BusMember {
  witness: Witness | undefined;
  /** Lines go down and connections end when a network is stopped, which is no news. */
  stopped = false;
  private readonly incidents: Journal;
  private readonly links: LinkLog;
  private readonly media = new Map<string, Attachment>();

  constructor(
    private readonly host: string,
    private readonly bus: Bus,
    log: Log,
  ) {
    this.incidents = new Journal(log, 'resets and aborts');
    this.links = new LinkLog(new Journal(log, 'changes of lines'), host);
    bus.members.add(this);
  }

  add(attachment: Attachment): void {
    const [provider = ''] = attachment.accessPoint.split('.');
    if (attachment.port.side === 'upper') attachment.onSignal = (hop, primitive) => this.judge(hop, primitive);
    else if (provider !== this.host) this.media.set(provider, attachment);
  }

  onBeat(): void {
    this.review();
  }

  /** Logs what has changed since the last time. */
  review(): void {
    if (this.stopped || !this.bus.running) return;
    const media = new Map([...this.media].map(([name, { presence }]) => [name, presence.others().length > 0]));
    this.links.follow({ ...this.witness?.view(), media }, this.bus.clock.now());
  }

  /** The end of a call that was never answered is a refusal, which its caller has been told of. */
  private judge(hop: BusHop, primitive: Primitive): void {
    if (this.stopped || hop.state.usage?.answered === false) return;
    const isIncident = this.witness?.isIncident(primitive) ?? looksLikeIncident(primitive);
    if (isIncident) this.incidents.write('warn', describeIncident(hop, primitive));
  }
}
