// What the processes of a chain are told. They import only these types, so that they load nothing of Septet.
import type { Auth, ConnectionOptions } from '@nats-io/transport-node';

/** Station n takes `PREFIX.n.out` to `PREFIX.n+1.out`, and `back` the other way. 0 is the source, and `hops` the sink. */
export interface Placement {
  readonly options: Pick<ConnectionOptions, 'servers' | 'tls'>;
  readonly auth: Auth;
  /** The path of a credentials file. */
  readonly credentials: string | undefined;
  readonly prefix: string;
  readonly position: number;
  readonly hops: number;
}

/** The source answers with the seconds that it took. The sink is told first, and answers when it is ready. */
export interface Stream {
  readonly task: 'stream';
  readonly message: string;
  readonly count: number;
  /** Messages in flight. */
  readonly window: number;
}

/** The source answers with the milliseconds of each trip there and back. Each comes after a `pause` that is not counted. */
export interface Trips {
  readonly task: 'trips';
  readonly message: string;
  readonly count: number;
  readonly pause: number;
}

export type Order = Stream | Trips;
