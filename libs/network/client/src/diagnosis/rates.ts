import type { ReplicaStatus } from '@septet/bus';
import { countersOf, sum } from './survey.ts';

/** Each is for a second. */
export interface Rates {
  /** Received and sent together. */
  readonly primitives: number;
  /** Of payload received, from above and from below. */
  readonly octets: number;
  readonly retransmissions: number;
  readonly drops: number;
  /** Milliseconds of processor time, in the processes that run the service. */
  readonly cpu: number;
}

function totalsOf(status: ReplicaStatus): Rates {
  const { primitives, octets, retransmissions, drops } = countersOf([status]);
  return {
    primitives,
    octets: octets.received,
    retransmissions,
    drops: sum(Object.values(drops)),
    cpu: status.resources.cpu,
  };
}

/** Turns one service's counters into rates. It follows each replica, since they come and go with their counters. */
export class RateMeter {
  private readings = new Map<string, { readonly time: number; readonly totals: Rates }>();

  /** The rates since the last reading. `time` is when these replicas answered, in milliseconds. */
  read(replicas: readonly ReplicaStatus[], time: number): Rates {
    const earlier = this.readings;
    this.readings = new Map(replicas.map((status) => [status.replica, { time, totals: totalsOf(status) }]));
    const rateOf = (name: keyof Rates): number => {
      const each = Array.from(this.readings, ([replica, { totals }]) => {
        const before = earlier.get(replica);
        return before ? (1000 * (totals[name] - before.totals[name])) / (time - before.time) : 0;
      });
      return Math.round(10 * sum(each)) / 10;
    };
    return {
      primitives: rateOf('primitives'),
      octets: rateOf('octets'),
      retransmissions: rateOf('retransmissions'),
      drops: rateOf('drops'),
      cpu: rateOf('cpu'),
    };
  }
}
