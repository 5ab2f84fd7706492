// The bus reads and writes the broker's socket itself, so the ways of reaching a broker are tried here.
import { randomBytes } from 'node:crypto';
import { Bus } from '@septet/bus';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../support/judges.ts';
import { useWorkspace } from '../support/network.ts';
import { eventually, startLab } from './lab.ts';

const workspace = useWorkspace();

async function expectEchoes(bus) {
  const messages = [0, 10, 2048, 2049, 20_000, 1_000_000, 70_000, 1_000_000, 3].map((size) => randomBytes(size));
  const received = [];
  const subscription = bus.listen('echo', ({ data }) => received.push(data));
  for (const message of messages) bus.publish('echo', message);
  await eventually(() => expect(received).toHaveLength(messages.length));
  expect(received.map((data, at) => messages[at].equals(data))).not.toContain(false);
  subscription.unsubscribe();
}

test.for(['plain', 'TLS'])('over %s, messages of any size arrive, also after a reconnection', async (kind, context) => {
  const files = kind === 'TLS' ? makeCertificate(context, workspace.directory) : undefined;
  const lab = await startLab(files && { tls: { cert_file: files.certificate, key_file: files.key } });
  onTestFinished(() => lab.stop());
  const bus = await lab.bus({
    broker: { url: `localhost:${lab.broker.port}`, token: 'lab', authority: files?.certificate },
  });
  await expectEchoes(bus);
  await lab.restartBroker({ whileAway: () => eventually(() => expect(bus.online).toBe(false)) });
  await eventually(() => expect(bus.online).toBe(true));
  await expectEchoes(bus);
});

test('what one read causes is sent in order, whether it is short, long or a subscription', async () => {
  const lab = await startLab();
  onTestFinished(() => lab.stop());
  const bus = await lab.bus();
  const sizes = [1, 5000, 2, 40_000, ...Array.from({ length: 50 }, () => 1500), 3];
  const received = [];
  bus.listen('start', () => {
    bus.publish('echo', new Uint8Array(9));
    bus.listen('echo', ({ data }) => received.push(data.length));
    for (const size of sizes) bus.publish('echo', new Uint8Array(size));
  });
  bus.publish('start', new Uint8Array(0));
  await eventually(() => expect(received).toEqual(sizes));
});

test('a broker that is not there, or refuses the token, is a clear error', async () => {
  const lab = await startLab();
  const reach = (token) => Bus.connect({ network: 'lab', broker: { url: lab.broker.url, token } });
  await expect(reach('wrong'))
    .rejects.toThrow(/Check its credentials/)
    .finally(() => lab.stop());
  await expect(reach('lab')).rejects.toThrow(/CONNECTION_REFUSED. Check that it is running/);
});
