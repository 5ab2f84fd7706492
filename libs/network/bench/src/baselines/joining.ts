import { readFileSync } from 'node:fs';
import { credsAuthenticator, type ConnectionOptions } from '@nats-io/transport-node';
import type { Placement } from './orders.ts';

/** Runs a process of a chain: `start` connects it, and it lives for as long as its parent. */
export function join(start: (options: ConnectionOptions, placement: Placement) => Promise<void>): void {
  process.on('disconnect', () => process.exit());
  process.once('message', async (placement: Placement) => {
    const { options, auth, credentials } = placement;
    const authenticator = [() => auth, ...(credentials ? [credsAuthenticator(readFileSync(credentials))] : [])];
    await start({ ...options, authenticator, noAsyncTraces: true }, placement);
    process.send?.('ready');
  });
}
