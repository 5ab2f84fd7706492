import { control } from '@septet/bus';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, startNetwork } from '../support/network.ts';
import { freePort, rawClient, S7_CR } from './peers.ts';

test('of two tcp replicas with one port, the second listens when the first has stopped', async () => {
  const port = await freePort();
  const topology = `hosts:\n  alpha:\n    stack: [transport, { layer: tcp, listen: ${port}, replicas: 2 }]\n`;
  const network = await startNetwork(topology, { packed: false });
  onTestFinished(() => network.stop());
  const bus = await network.connect();

  for (const pid of await network.pids('alpha/tcp')) {
    process.kill(pid, 'SIGTERM');
    await eventually(async () => {
      expect(await network.pids('alpha/tcp')).not.toContain(pid);
      expect(await control(bus, 'alpha', 'tcp', 'endpoint')).toEqual([{ host: '127.0.0.1', port }]);
    });
    const client = await rawClient(port);
    await client.write(S7_CR);
    expect(await client.tpdu(0), 'nothing is attached to the TSAP').toBe('06 80 00 01 00 00 02');
  }
});
