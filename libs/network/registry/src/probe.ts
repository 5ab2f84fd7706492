import type { Connection } from '@septet/bus';
import type { Primitive, Service } from '@septet/core';

/** How `septet ping` asks another host for an answer, through a service that has a way of its own. */
export interface PingProbe {
  /** The name of the service. */
  readonly service: string;
  /** Gets ready to ask. Here and in an echo, the message of an error says why there is no answer. */
  open(target: ProbeTarget): Promise<Echo>;
}

export interface ProbeTarget {
  /** The host that is to answer, or an address outside the topology. */
  readonly to: string;
  /** Opens a connection to the layer on the host that asks. It is closed when the ping ends. */
  connect<P extends Primitive>(service: Service<P>, opening: NoInfer<P>): Connection<P>;
}

/** Makes one round trip, which is timed. */
export type Echo = () => Promise<void>;
