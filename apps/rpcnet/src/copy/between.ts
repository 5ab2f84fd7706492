import {
  cancelledLate,
  DEFAULT_PATIENCE,
  InDoubt,
  isReachable,
  type Progress,
  type TransferOptions,
} from '@septet/copy';
import { CopyError, Interruption, type RemoteFile, type Run, type SinkOptions } from '@septet/copy';
import { RfaConnection, Superseded } from './connection.ts';
import { contentsOf, Destination, labelOf, sourceOf } from './ends.ts';

/** Milliseconds given to finding out whether a transfer that was cancelled had ended by then. */
const LOOKING_TIME = 3000;

/** A three-party transfer. The servers do the work, so it goes on while this program is suspended. */
export function between(source: RemoteFile, target: RemoteFile, options: SinkOptions & TransferOptions): Run {
  const sink = new Destination(target, options);
  const { signal, patience = DEFAULT_PATIENCE } = options;
  let [restarts, isOrdered, isUnderWay] = [0, false, false];
  const attempt = async (): Promise<Progress> => {
    transfer.copied = await contentsOf(source, signal);
    const order = { ...sourceOf(source), ...(await sink.find(transfer.copied, signal)) };
    const connection = RfaConnection.transfer(target, order, signal);
    isOrdered = true;
    let wasInterrupted = false;
    connection.onProgress = ({ octets, total, interrupted }) => {
      if (interrupted && !wasInterrupted) {
        restarts++;
        options.onInterruption?.('The transfer is interrupted.');
      }
      [wasInterrupted, isUnderWay] = [interrupted, true];
      options.onProgress?.({ octets, total, resent: 0, restarts });
    };
    const { octets } = await connection.confirmation().finally(() => connection.close());
    return { octets, total: octets, resent: 0, restarts };
  };
  const withCaveat = (error: unknown): unknown => {
    const isCutOff = !isReachable(target.bus) || (error instanceof Interruption && !(error instanceof Superseded));
    if (!isUnderWay || !isCutOff || !(error instanceof CopyError)) return error;
    return new InDoubt(
      `${error.message}\nThe two hosts may finish the copy by themselves. Look at ${sink.label} first.`,
    );
  };
  const run = async (): Promise<Progress> => {
    for (let deadline: number | undefined; ; restarts++) {
      try {
        return await attempt();
      } catch (error) {
        // The server has been told to forget the transfer before it is asked this, and does one thing at a time.
        const isCancelled = isOrdered && signal?.aborted && isReachable(target.bus);
        if (isCancelled && !(await sink.isUntouched(AbortSignal.timeout(LOOKING_TIME)))) {
          throw cancelledLate(sink.label, signal.reason);
        }
        deadline ??= performance.now() + patience;
        if (!(error instanceof Superseded) || performance.now() >= deadline) throw withCaveat(error);
        options.onInterruption?.(error.summary);
      }
    }
  };
  const transfer: Run['transfer'] = {
    run,
    suspend: async () => undefined,
    restart: () => undefined,
    copied: undefined,
  };
  return { transfer, source: { label: labelOf(source, source.name) }, sink };
}
