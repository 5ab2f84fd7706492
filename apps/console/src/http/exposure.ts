import { ExposureError, exposureOf, type Exposure } from '@septet/exposure';
import { ConfigurationError, type ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';

/** The token by which the console's `Exposure` is injected. */
export const EXPOSURE = Symbol('Exposure');

export function consoleExposure({ config, environment }: ServiceContext<NetworkServiceConfig>): Exposure {
  try {
    return exposureOf('console', config.listen.host, environment);
  } catch (error) {
    throw error instanceof ExposureError ? new ConfigurationError(error.message) : error;
  }
}
