import type { ServiceQuery } from '@septet/client';
import { UsageError } from '@septet/command';

/** Reads `HOST:NAME`. Where a default is given, the name may be left out. */
export function splitPlace(text: string, what: string, otherwise?: string): { host: string; name: string } {
  const [, host, name = otherwise] = /^([^:]+)(?::(.+))?$/s.exec(text) ?? [];
  if (host === undefined || name === undefined)
    throw new UsageError(`"${text}" names no ${what.toLowerCase()}. Write HOST:${what}.`);
  return { host, name };
}

/** A layer of a host, or of any host if none is named. */
export function layerAt(layer: string, host: string | undefined): ServiceQuery {
  return { layer, host, example: 'rpcnet' };
}
