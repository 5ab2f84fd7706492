import { AccessPoint, type Bus } from '@septet/bus';
import { servicesOn, withNetwork } from '@septet/client';
import { interruptibly } from '@septet/command';
import type { Cause, Upward } from '@septet/core';
import { rnamService, type RnamPrimitive } from '@septet/primitives/rnam';
import type { Registry } from '@septet/registry';
import { Rnam, type RnamProvider } from '@septet/rpcnet/rnam';
import type { NetworkPlan, PlannedService } from '@septet/topology';

export interface Operation {
  readonly plan: NetworkPlan;
  readonly bus: Bus;
  readonly cause: Cause;
  /** The service that the command is a user of. */
  readonly entry: PlannedService;
  readonly signal: AbortSignal;
}

/** Does a command's work as one trace, at the given layer of a host, or of the first host that has it. */
export function operate<T>(
  registry: Registry,
  name: string,
  layer: string,
  host: string | undefined,
  work: (operation: Operation) => Promise<T>,
): Promise<T> {
  return withNetwork(
    registry,
    ({ plan, bus }) =>
      interruptibly(async (signal) => {
        const [entry] = servicesOn(plan, layer, host);
        const { cause, end } = bus.telemetry.operation(name);
        try {
          const result = await work({ plan, bus, cause, entry, signal });
          end();
          return result;
        } catch (error) {
          end('It failed.');
          throw error;
        }
      }),
    { tidies: true },
  );
}

export function rnamAt({ bus, entry, cause }: Operation): Rnam {
  const provider: RnamProvider = (opening, onPrimitive) => {
    const connection = AccessPoint.above(bus, entry.host, entry.name, rnamService).connect(opening, cause);
    connection.handle({
      onPrimitive: (primitive) => onPrimitive(primitive as Upward<RnamPrimitive>),
      onEnd: () => onPrimitive({ name: 'CLOSELU.indication' }),
    });
    return connection;
  };
  return new Rnam(provider);
}
