import { Rejection, type Bus } from '@septet/bus';
import { Failure } from '@septet/command';
import type { Cause } from '@septet/core';

/** The span that the primitives of one piece of work descend from. */
export interface Traced {
  readonly cause: Cause;
  /** Absent if the work is not traced. */
  readonly traceId?: string | undefined;
}

/** Does some work as one trace, whose first span says whether it failed. */
export async function traced<T>(
  { bus, signal }: { readonly bus: Bus; readonly signal: AbortSignal },
  name: string,
  work: (span: Traced) => Promise<T>,
): Promise<T> {
  const { cause, traceId, end } = bus.telemetry.operation(name);
  // Work that is abandoned may never return, and its span must end before the bus is closed.
  const abandon = (): void => end(reasonOf(signal.reason));
  signal.addEventListener('abort', abandon);
  try {
    const result = await work({ cause, traceId });
    end();
    return result;
  } catch (error) {
    end(reasonOf(error));
    throw error;
  } finally {
    signal.removeEventListener('abort', abandon);
  }
}

/** Only a message that was written for users is kept, since any other may quote a password or their data. */
function reasonOf(error: unknown): string {
  const isForUsers = error instanceof Failure || error instanceof Rejection;
  return (isForUsers && error.message.split('\n')[0]) || 'It failed.';
}
