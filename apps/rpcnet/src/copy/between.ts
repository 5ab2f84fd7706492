import { DEFAULT_PATIENCE, isReachable, type Progress, type TransferOptions } from '@septet/copy';
import { CopyError, Interruption, type RemoteFile, type Run, type SinkOptions } from '@septet/copy';
import { RfaConnection, Superseded } from './connection.ts';
import { contentsOf, Destination, labelOf, sourceOf } from './ends.ts';

/** A three-party transfer. The servers do the work, so it goes on while this program is suspended. */
export function between(source: RemoteFile, target: RemoteFile, options: SinkOptions & TransferOptions): Run {
  const sink = new Destination(target, options);
  const { signal, patience = DEFAULT_PATIENCE } = options;
  let [restarts, isUnderWay] = [0, false];
  const attempt = async (): Promise<Progress> => {
    transfer.copied = await contentsOf(source, signal);
    const order = { ...sourceOf(source), ...(await sink.find(transfer.copied, signal)) };
    const connection = RfaConnection.transfer(target, order, signal);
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
    return new CopyError(
      `${error.message}\nThe two hosts may finish the copy by themselves. Look at ${sink.label} first.`,
    );
  };
  const run = async (): Promise<Progress> => {
    for (let deadline: number | undefined; ; restarts++) {
      try {
        return await attempt();
      } catch (error) {
        deadline ??= performance.now() + patience;
        if (!(error instanceof Superseded) || performance.now() >= deadline) throw withCaveat(error);
        options.onInterruption?.(error.message);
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
