import { Failure } from '@septet/command';
import { ATTRIBUTE, type Cause } from '@septet/core';
import { CopyError } from './errors.ts';
import { OutageWatch } from './outages.ts';
import { whileBrokerAnswers } from './patience.ts';
import type { Network } from './places.ts';
import type { TransferOptions } from './run.ts';

/** One piece of work on files: a trace, and the signal that ends it. */
export interface Operation {
  /** Files are reached through this, so that the operation knows which ways it needs. */
  readonly network: Network;
  readonly cause: Cause;
  readonly traceId: string | undefined;
  /** Aborts when the caller cancels, the broker has been away for too long, or a host is cut off from the start. */
  readonly signal: AbortSignal;
  /** A host has answered, so one that falls silent later is given the whole patience. */
  noteAnswer(): void;
  /** Does the work, and ends the trace with its outcome. */
  run<T>(work: () => Promise<T>): Promise<T>;
}

/** `subject` names the files, for lists of traces. */
export function beginOperation(
  network: Network,
  { name, subject, attributes }: { name: string; subject: string; attributes?: Record<string, string> },
  options: Pick<TransferOptions, 'signal' | 'patience'>,
): Operation {
  const { bus, findOutage } = network;
  const outages = new OutageWatch(findOutage);
  const { cause, traceId, end } = bus.telemetry.operation(name, { ...attributes, [ATTRIBUTE.subject]: subject });
  const stop = new AbortController();
  async function run<T>(work: () => Promise<T>): Promise<T> {
    try {
      const result = await outages.during(stop, () => whileBrokerAnswers(bus, options, stop, work));
      end();
      return result;
    } catch (error) {
      end(causeOf(error, options.signal));
      throw error;
    }
  }
  return {
    ...{ cause, traceId, run, signal: stop.signal },
    network: { ...network, onReach: (file) => outages.add(file) },
    noteAnswer: () => outages.noteAnswer(),
  };
}

/** Only a message that was written for users is kept, since any other may quote a password or their data. */
function causeOf(error: unknown, signal: AbortSignal | undefined): string {
  if (error instanceof CopyError) return error.summary;
  if (error instanceof Failure) return error.message.replace(/\n.*/s, '');
  return signal?.aborted && error === signal.reason ? 'It was cancelled.' : 'It failed.';
}
