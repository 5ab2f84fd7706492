import type { Handler, Link, LinkSubscription } from './link.ts';

export class Subscription {
  closed = false;
  private draining = false;
  private onLink: LinkSubscription | undefined;

  constructor(
    private readonly all: Subscriptions,
    readonly subject: string,
    private readonly queue: string | undefined,
    readonly handle: Handler,
  ) {}

  unsubscribe(): void {
    if (this.closed) return;
    this.closed = true;
    this.all.delete(this);
    this.onLink?.unsubscribe();
  }

  /** Unsubscribes, but still handles what the broker has already sent. */
  async drain(): Promise<void> {
    this.draining = true;
    await this.onLink?.drain();
    this.unsubscribe();
  }

  moveTo(link: Link | undefined): void {
    this.onLink = this.draining ? undefined : link?.subscribe(this.subject, this.queue, this.handle);
  }
}

/** What a connection subscribes to, on whichever link it has. */
export class Subscriptions {
  /** There is nearly always one for a subject. */
  private readonly bySubject = new Map<string, Subscription[]>();
  private link: Link | undefined;
  size = 0;

  add(subject: string, queue: string | undefined, handle: Handler): Subscription {
    const subscription = new Subscription(this, subject, queue, handle);
    subscription.moveTo(this.link);
    this.bySubject.set(subject, this.at(subject).concat(subscription));
    this.size++;
    return subscription;
  }

  /** Those to exactly this subject. */
  at(subject: string): readonly Subscription[] {
    return this.bySubject.get(subject) ?? [];
  }

  delete(subscription: Subscription): void {
    const rest = this.at(subscription.subject).filter((each) => each !== subscription);
    if (rest.length > 0) this.bySubject.set(subscription.subject, rest);
    else this.bySubject.delete(subscription.subject);
    this.size--;
  }

  moveTo(link: Link | undefined): void {
    this.link = link;
    for (const subscriptions of this.bySubject.values()) for (const each of subscriptions) each.moveTo(link);
  }
}
