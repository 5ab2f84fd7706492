// The ways of reaching, losing and leaving a broker, each with Septet's own client and with the stock one.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { nkeys } from '@nats-io/transport-node';
import { Bus } from '@septet/bus';
import { Telemetry } from '@septet/telemetry';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startBrokers } from '../support/brokers.ts';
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

async function newLab(settings) {
  const lab = await startLab(settings);
  onTestFinished(() => lab.stop());
  return lab;
}

/** Something that listens where a broker is expected. */
async function impostor(onSocket) {
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => undefined).resume());
    onSocket?.(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (sockets.forEach((socket) => socket.destroy()), void server.close()));
  return { url: `127.0.0.1:${server.address().port}`, sockets };
}

describe.for(['direct', 'stock'])('the %s client', (client) => {
  async function reach(broker, options) {
    const bus = await Bus.connect({ network: 'lab', broker: { token: 'lab', client, ...broker }, ...options });
    onTestFinished(() => bus.close());
    return bus;
  }

  /** Two brokers of one cluster, and a bus that has been told only of the first. */
  async function pair() {
    const brokers = await startBrokers({ count: 2, settings: { jetstream: false, lame_duck_grace_period: '20s' } });
    onTestFinished(() => brokers.stop());
    const bus = await reach({ url: brokers.nodes[0].url, token: brokers.token });
    await eventually(() => expect(bus.nats.info.connect_urls).toHaveLength(2));
    return { first: brokers.nodes[0].process, bus };
  }

  test.for(['plain', 'TLS'])(
    'over %s, messages of any size arrive, also after a reconnection',
    async (kind, context) => {
      const files = kind === 'TLS' ? makeCertificate(context, workspace.directory) : undefined;
      const lab = await newLab(files && { tls: { cert_file: files.certificate, key_file: files.key } });
      const bus = await reach({ url: `localhost:${lab.broker.port}`, authority: files?.certificate });
      await expectEchoes(bus);
      await lab.restartBroker({ whileAway: () => eventually(() => expect(bus.online).toBe(false)) });
      await eventually(() => expect(bus.online).toBe(true));
      await expectEchoes(bus);
      if (files)
        await expect(reach({ url: `localhost:${lab.broker.port}` })).rejects.toThrow(/self.signed certificate/);
      else await expect(reach({ url: `tls://localhost:${lab.broker.port}` })).rejects.toThrow(/tls/i);
    },
  );

  test('what one read causes is sent in order, whether it is short, long or a subscription', async () => {
    const bus = await reach({ url: (await newLab()).broker.url });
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

  test('a request carries headers, and fails at once without a responder', async () => {
    const { nats } = await reach({ url: (await newLab()).broker.url });
    const ask = () => nats.request('é', 'body', { headers: { Key: 'value' }, timeout: 60_000 });
    const subscriptions = nats.subscriptions.size;
    await expect(ask()).rejects.toThrow('no responders');
    nats.subscribe('é', (each) => each.respond([each.subject, each.header('key'), each.string()].join()));
    expect((await ask()).string()).toBe('é,value,body');
    expect(nats.subscriptions.size).toBe(subscriptions + 1);
    expect(() => nats.publish('a', new Uint8Array(nats.info.max_payload + 1))).toThrow(/max_payload/);
  });

  test('a broker that is not there, refuses the token or is no broker is a clear error', async () => {
    const lab = await startLab();
    const { url } = lab.broker;
    await expect(reach({ url, token: 'wrong' }, { patient: true }))
      .rejects.toThrow(/Check its credentials/)
      .finally(() => lab.stop());
    await expect(reach({ url })).rejects.toThrow(/CONNECTION_REFUSED. Check that it is running/);
    const web = await impostor((socket) => socket.write('HTTP/1.1 400 Bad Request\r\n\r\n'));
    await expect(reach({ url: web.url })).rejects.toThrow(/does not speak the NATS protocol/);
    await expect(reach({ url, authority: workspace.path('none.pem') })).rejects.toThrow(/Cannot read NATS_CA/);
  });

  test('a service that waits for its broker says why, once', async () => {
    const lab = await newLab();
    await lab.broker.stop();
    const rude = await impostor((socket) => socket.end());
    const warnings = [];
    const telemetry = new Telemetry(
      { network: 'lab' },
      { log: { warn: (text) => warnings.push(text) }, exporters: [] },
    );
    const reaching = reach({ url: [rude.url, lab.broker.url].join() }, { patient: true, telemetry });
    await lab.restartBroker({ whileAway: () => eventually(() => expect(rude.sockets.length).toBeGreaterThan(3)) });
    await reaching;
    expect(warnings).toEqual([expect.stringMatching(/(closed the connection|CONNECTION_REFUSED)\. Waiting for it/)]);
  });

  test('a credentials file signs the broker’s nonce', async () => {
    const key = nkeys.createUser();
    const block = (name, text) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n\n`;
    const text = block('NATS USER JWT', 'a.b.c') + block('USER NKEY SEED', Buffer.from(key.getSeed()));
    let said = '';
    const { url } = await impostor((socket) => {
      socket.write('INFO {"version":"2.14.0","max_payload":1048576,"headers":true,"nonce":"once"}\r\n');
      socket.on('data', (data) => ((said += data), String(data).includes('PING') && socket.write('PONG\r\n')));
    });
    await reach({ url, credentials: workspace.write('user.creds', text) });
    const { jwt, sig } = JSON.parse(/CONNECT (.*)/.exec(said)[1]);
    expect([jwt, key.verify(Buffer.from('once'), Buffer.from(sig, 'base64'))]).toEqual(['a.b.c', true]);
  });

  test('addresses that are silent or hang up are passed over, and their dials are closed', async () => {
    const lab = await newLab();
    await lab.broker.stop();
    const [silent, rude] = [await impostor(), await impostor((socket) => socket.end())];
    const reaching = reach({ url: [silent.url, rude.url, lab.broker.url].join() }, { patient: true });
    await lab.restartBroker({ whileAway: () => eventually(() => expect(silent.sockets).toHaveLength(1)) });
    await expectEchoes(await reaching);
    await eventually(() => expect(silent.sockets.map(({ closed }) => closed)).toEqual([true]), 3000);
  });

  test('it leaves a silent broker although its socket is full', async () => {
    const { first, bus } = await pair();
    first.kill('SIGSTOP');
    for (let count = 0; count < 64; count++) bus.publish('nowhere', new Uint8Array(1_000_000));
    await eventually(() => expect([bus.nats.info.server_name, bus.running]).toEqual(['n1', true]), 5000);
    await expectEchoes(bus);
  });

  test('it leaves a lame duck before that closes the connection', async () => {
    const { first, bus } = await pair();
    first.kill('SIGUSR2');
    await eventually(() => expect(bus.nats.info.server_name).toBe('n1'), 5000);
    await expectEchoes(bus);
  });

  test('it goes on trying credentials that are refused, and says that they are', async () => {
    const settings = {};
    const lab = await newLab(settings);
    const bus = await reach({ url: lab.broker.url });
    settings.authorization = { token: 'another' };
    await lab.restartBroker();
    let refusals = 0;
    lab.broker.process.stderr.on('data', (text) => (refusals += String(text).split('authentication error').length - 1));
    await eventually(() => expect(refusals).toBeGreaterThan(2));
    expect([bus.online, bus.nats.refusedSince]).toEqual([false, expect.any(Number)]);
    delete settings.authorization;
    await lab.restartBroker();
    await eventually(() => expect([bus.online, bus.nats.refusedSince]).toEqual([true, undefined]));
  });
});
