import type { FactoryProvider } from '@nestjs/common';
import { REGISTRY, servicesIn, type Registry } from '@septet/registry';
import { ConfigurationError, ServiceContext } from '@septet/runtime';
import type { NetworkPlan, NetworkServiceConfig } from '@septet/topology';
import { TraceStore } from './store.ts';

const STORE_MEGABYTES = 64;
const MOST_TRACES = 2000;

function storeOctets({ SEPTET_TRACE_STORE_MB: given }: NodeJS.ProcessEnv): number {
  const megabytes = Number(given || STORE_MEGABYTES);
  if (megabytes >= 1 && megabytes <= 1000) return megabytes * 1e6;
  throw new ConfigurationError(`SEPTET_TRACE_STORE_MB is "${given}". Give a number of megabytes from 1 to 1000.`);
}

async function dataPrimitivesIn(registry: Registry, plan: NetworkPlan): Promise<Set<string>> {
  const services = [...(await servicesIn(registry, plan)).values()];
  return new Set(
    services.flatMap(({ primitives }) => Object.keys(primitives).filter((name) => primitives[name]?.role === 'data')),
  );
}

/** The one store, sized by the environment, which knows the data primitives of this network's services. */
export const storeProvider: FactoryProvider<TraceStore> = {
  provide: TraceStore,
  inject: [ServiceContext, REGISTRY],
  async useFactory({ config, environment }: ServiceContext<NetworkServiceConfig>, registry: Registry) {
    const limits = { octets: storeOctets(environment), traces: MOST_TRACES };
    return new TraceStore(limits, await dataPrimitivesIn(registry, config.network));
  },
};
