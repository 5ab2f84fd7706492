import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startBroker } from '@septet/broker';
import type { BrokerAccess } from '@septet/bus';

/** For a chain that outlasts the networks that it is compared with: a broker like theirs. */
export async function withBroker<T>(work: (broker: BrokerAccess) => Promise<T>): Promise<T> {
  const directory = mkdtempSync(join(tmpdir(), 'septet-bench-'));
  const token = randomBytes(16).toString('hex');
  try {
    const broker = await startBroker({ directory, token });
    return await work({ url: broker.url, token }).finally(() => broker.stop());
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
