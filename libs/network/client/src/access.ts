import type { BrokerAccess } from '@septet/bus';
import type { NetworkPlan } from '@septet/topology';

/** All that a client must know to reach a running network. It is JSON data. */
export interface NetworkAccess {
  readonly plan: NetworkPlan;
  /** @internal */
  readonly broker: BrokerAccess;
  /** The gRPC gateway's `host:port`. */
  readonly gateway?: string;
  /** The console's URL, without a final slash. */
  readonly console?: string;
  /** What the gateway and the console ask for. */
  readonly token?: string;
  /**
   * Where the hosts keep their data, if that is on this machine.
   * @internal
   */
  readonly data?: string;
  /**
   * The folder of its topology, if it runs on this machine and has plug-ins.
   * @internal
   */
  readonly pluginDirectory?: string;
}
