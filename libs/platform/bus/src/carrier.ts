import type { BrokerConnection } from './broker/connection.ts';
import type { Handler } from './broker/link.ts';
import type { Subscription } from './broker/subscriptions.ts';
import type { BusClock } from './clock.ts';
import type { Subjects } from './subjects.ts';

/** What a bus offers to the parts that it is made of. */
export interface Carrier {
  /** The replica's name. */
  readonly id: string;
  readonly subjects: Subjects;
  readonly clock: BusClock;
  readonly nats: BrokerConnection;
  publish(subject: string, message: Uint8Array): void;
  listen(subject: string, handle: Handler): Subscription;
}
