import { once } from 'node:events';
import type { AccessPoint, Connection } from '@septet/bus';
import { printable, type Primitive } from '@septet/core';

/** A peer's control sequences must not reach a terminal. A pipe or a file gets the exact octets. */
export async function print(octets: Uint8Array): Promise<void> {
  const { stdout } = process;
  const shown = stdout.isTTY
    ? Buffer.from(octets)
        .toString()
        .replace(/[^\n\t\f]+/g, printable)
    : octets;
  if (!stdout.write(shown)) await once(stdout, 'drain');
}

/** Resolves once it listens, with the promise of the first call. Later calls are refused. */
export async function awaitCall<P extends Primitive>(
  accessPoint: AccessPoint<P>,
  selector?: string,
): Promise<{ call: Promise<Connection<P>> }> {
  let take: ((connection: Connection<P>) => void) | undefined;
  const call = new Promise<Connection<P>>((resolve) => (take = resolve));
  const stop = await accessPoint.listen((connection) => {
    if (take) take(connection);
    else connection.close();
    take = undefined;
  }, selector);
  return { call: call.finally(stop) };
}
