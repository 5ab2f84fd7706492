import type { Bus } from '@septet/bus';
import { unlessAborted } from '@septet/command';
import type { Registry } from '@septet/registry';
import type { NetworkPlan } from '@septet/topology';
import { blameDeparture, departureOf, type Watch } from './departure.ts';
import type { Network } from './network.ts';
import { openNetwork } from './open.ts';

/** Milliseconds that work which tidies up has to do so, once the network has gone. */
const TIDYING_TIME = 2000;

export interface VisitOptions extends Watch {
  /** The default is the one that `openNetwork` finds. One that is given stays open. */
  readonly network?: Network;
  /** The layer that the spans of this process show. The default is `cli`. */
  readonly client?: string;
  /** Gives up the work, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The work ends by itself once its signal aborts, so it is waited for. Other work is abandoned at once. */
  readonly tidies?: boolean;
}

/** What some work on a network has while it lasts. */
export interface Visit {
  readonly network: Network;
  readonly plan: NetworkPlan;
  readonly bus: Bus;
  /** Aborts when the work is interrupted, or the network has gone. */
  readonly signal: AbortSignal;
}

/** Does some work on a network, with a bus that is closed afterwards. It fails if the network goes. */
export async function visitNetwork<T>(
  registry: Registry,
  options: VisitOptions,
  work: (visit: Visit) => Promise<T>,
): Promise<T> {
  const { signal: interruption = new AbortController().signal } = options;
  interruption.throwIfAborted();
  const network = options.network ?? (await acquire(openNetwork(registry), interruption));
  try {
    const bus = await acquire(network.connect(options.client), interruption);
    const ended = new AbortController();
    try {
      const departure = departureOf(network, bus, options, ended.signal);
      const signal = AbortSignal.any([interruption, departure]);
      const working = work({ network, plan: network.plan, bus, signal });
      if (!options.tidies) return await unlessAborted(working, signal);
      // Whatever the work makes of a network that has gone, the user is told the cause.
      return await unlessAborted(working, departure, TIDYING_TIME).finally(() => departure.throwIfAborted());
    } catch (error) {
      if (error !== interruption.reason) blameDeparture(network, error);
      throw error;
    } finally {
      ended.abort();
      await bus.close();
    }
  } finally {
    if (!options.network) network.close();
  }
}

/** What arrives after the wait for it has been given up is closed. */
async function acquire<T extends { close(): unknown }>(opening: Promise<T>, signal: AbortSignal): Promise<T> {
  try {
    return await unlessAborted(opening, signal);
  } catch (error) {
    opening.then((late) => late.close()).catch(() => undefined);
    throw error;
  }
}
