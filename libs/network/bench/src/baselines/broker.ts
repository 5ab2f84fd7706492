import { randomBytes } from 'node:crypto';
import { startBroker } from '@septet/broker';
import type { BrokerAccess } from '@septet/bus';
import { inScratchDirectory } from '../scratch.ts';

/** For a chain that outlasts the networks that it is compared with: a broker like theirs. */
export function withBroker<T>(work: (broker: BrokerAccess) => Promise<T>): Promise<T> {
  const token = randomBytes(16).toString('hex');
  return inScratchDirectory(async (directory) => {
    const broker = await startBroker({ directory, token });
    return work({ url: broker.url, token }).finally(() => broker.stop());
  });
}
