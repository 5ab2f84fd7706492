import { join } from 'node:path';
import { Bus } from '@septet/bus';
import { Telemetry } from '@septet/telemetry';
import type { NetworkAccess } from './access.ts';
import type { Cluster } from './cluster/cluster.ts';

/** A running network, on this machine or in a cluster. */
export interface Network extends NetworkAccess {
  /**
   * Where it is deployed, if it is reached through kubectl. Its addresses then last only as long as this process.
   * @internal
   */
  readonly cluster?: Cluster;
  /** Its SEPTET_DIR, if it runs on this machine. */
  readonly directory?: string;
  /** The directory of a host's file store, if it has one on this machine. */
  filesOf(host: string): string | undefined;
  /** A bus whose spans go to the network's console. `name` is the layer that they show. The caller closes it. */
  connect(name?: string, environment?: NodeJS.ProcessEnv): Promise<Bus>;
  /** Ends the port forwards to a cluster, as the end of this process would. The network goes on running. */
  close(): void;
}

export function networkAt(access: NetworkAccess): Network {
  const { plan, broker, data } = access;
  return {
    ...access,
    filesOf(host) {
      const hasStore = plan.services.some((service) => service.host === host && service.storage === 'files');
      return data && hasStore ? join(data, host, 'files') : undefined;
    },
    connect(name = 'cli', settings = process.env) {
      const environment = { ...settings, ...telemetryEnvironment(access) };
      const telemetry = new Telemetry({ network: plan.network, host: 'client', layer: name }, { environment });
      return Bus.connect({ network: plan.network, broker, name, telemetry });
    },
    close: () => undefined,
  };
}

export function telemetryEnvironment({ console, token }: NetworkAccess): NodeJS.ProcessEnv {
  return { SEPTET_CONSOLE_OTLP: console && `${console}/v1/traces`, SEPTET_TOKEN: token };
}
