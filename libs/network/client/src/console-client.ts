import { Failure } from '@septet/command';
import type { Trace, TraceSummary } from '@septet/traces';
import type { Network } from './network.ts';

const PATIENCE = 30_000;

async function ask<T>({ console: address, token }: Network, path: string): Promise<T> {
  if (!address) throw new Failure('Traces are kept by the console. Set SEPTET_CONSOLE to its URL.');
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  try {
    const response = await fetch(`${address}${path}`, { headers, signal: AbortSignal.timeout(PATIENCE) });
    const body = (await response.json()) as T & { message?: string };
    if (!response.ok) throw new Failure(body.message ?? `The console answered with status ${response.status}.`);
    return body;
  } catch (error) {
    if (error instanceof Failure) throw error;
    const { message } = ((error as Error).cause ?? error) as Error;
    const remedy = /certificate/i.test(message) ? 'Name its authority in NODE_EXTRA_CA_CERTS.' : 'See "septet status".';
    throw new Failure(`The console at ${address} does not answer: ${message}.\n${remedy}`);
  }
}

/** The whole of a trace: the console first collects the spans that services still hold. */
export function fetchTrace(network: Network, id = 'latest'): Promise<Trace> {
  return ask(network, `/api/traces/${id}?settle`);
}

export function fetchOperations(network: Network): Promise<TraceSummary[]> {
  return ask(network, '/api/traces?settle');
}
