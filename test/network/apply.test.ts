import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { installation } from '@septet/registry';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { attach, gatewayAt } from '../gateway/client.ts';
import { digestOf } from '../support/files.ts';
import { useNetwork } from '../support/network.ts';

const example = (name) => parse(readFileSync(join(installation.examples, `${name}.yaml`), 'utf8'), { merge: true });

/** An example after a change, as a file of the network's workspace. */
function edited(network, name, change, file = 'next.yaml') {
  const topology = JSON.parse(JSON.stringify(example(name)));
  change(topology);
  return network.write(file, stringify(topology));
}

const pidsOf = async (network) =>
  Object.fromEntries(
    (await network.status()).services.map(({ host, layer, replicas }) => [
      `${host}/${layer}`,
      replicas.map(({ pid }) => pid),
    ]),
  );

/** One copy that flows from before `work` until after it. Resolves to what it says, once the file has proved whole. */
async function copyDuring(network, to, work) {
  const copying = network.start(['copy', '-', `${to}:long`]);
  const sent = createHash('sha256');
  let isOver = false;
  const write = (length) => {
    const piece = randomBytes(length);
    sent.update(piece);
    return new Promise((written) => copying.child.stdin.write(piece, written));
  };
  // More than a pipe holds, so the copy has begun when it has been taken.
  await write(1_000_000);
  const working = work().finally(() => (isOver = true));
  for (working.catch(() => undefined); !isOver; await pause(20)) await write(8192);
  copying.child.stdin.end();
  const [{ code, stdout, stderr }] = await Promise.all([copying.done, working]);
  expect([code, stderr]).toEqual([0, expect.any(String)]);
  expect(await digestOf(join(network.filesOf(to), 'long'))).toBe(sent.digest('hex'));
  return stdout + stderr;
}

async function expectCopy(network, host) {
  network.write('note.txt', `for ${host}\n`);
  await network.septet('copy', 'note.txt', `${host}:note.txt`);
  expect(readFileSync(network.path('.septet/hosts', host, 'files/note.txt'), 'utf8')).toBe(`for ${host}\n`);
}

describe('on a LAN, with a process for each service', () => {
  const network = useNetwork('osi-lan', { packed: false });
  const addGamma = ({ hosts }) => (hosts.gamma = hosts.beta);
  const withGamma = (change = () => undefined, file) =>
    edited(network, 'osi-lan', (topology) => void (addGamma(topology), change(topology)), file);

  test('a dry run, a bad file and another network’s file change nothing', async () => {
    const before = await pidsOf(network);
    const dry = await network.run(['apply', withGamma(), '--dry-run']);
    expect(dry.stdout).toMatch(/^\+ gamma\/file$/m);
    expect(dry.stdout).toMatch(/^~ lan\/medium\n {4}ports\.gamma\S*: added$/m);
    expect(dry.stdout).not.toContain('alpha/transport');

    const bad = await network.run(['apply', edited(network, 'osi-lan', ({ hosts }) => hosts.beta.stack.splice(3, 1))]);
    expect(bad).toMatchObject({ code: 1, stderr: expect.stringMatching(/next\.yaml:\d+: .*transport/) });
    const other = await network.run(['apply', 'rpcnet']);
    expect(other).toMatchObject({ code: 1, stderr: expect.stringContaining('but "osi-lan" is running') });
    expect(await network.septet('apply', 'osi-lan')).toBe('There is nothing to change.\n');
    expect(await pidsOf(network)).toEqual(before);
  });

  test('a host is added during a copy between two others, which does not restart', async () => {
    const before = await pidsOf(network);
    await network.septet('fault', 'lan', '--reordering', '0.1%');
    const gateway = gatewayAt(network.gateway);
    const listener = attach(gateway, { host: 'beta', layer: 'transport', listen: { selector: 'stays' } });
    let isListening = true;
    void listener.status().then(() => (isListening = false));

    const report = await copyDuring(network, 'beta', () => network.septet('apply', withGamma()));
    expect(report).not.toMatch(/resum/i);
    const after = await pidsOf(network);
    const replaced = Object.keys(before).filter((id) => String(before[id]) !== String(after[id]));
    expect(replaced).toEqual(['alpha/clnp', 'beta/clnp', 'lan/medium']);
    await expectCopy(network, 'gamma');

    expect(isListening).toBe(true);
    listener.stream.cancel();
    gateway.close();
    expect(await network.septet('fault', 'lan', '--json')).toMatch(/"reordering": ?0.001/);
    const shown = await (await fetch(`${network.console}/api/network`)).json();
    expect(shown.hosts.map(({ name }) => name)).toEqual(['alpha', 'beta', 'gamma']);
  });

  test('a service that cannot start leaves the network as it was', async (context) => {
    const taken = createServer().listen(0, '127.0.0.1');
    await once(taken, 'listening');
    context.onTestFinished(() => void taken.close());
    const before = await pidsOf(network);
    const file = withGamma(({ hosts, media }) => {
      hosts.edge = {
        stack: [
          { layer: 'transport', class: 0 },
          { layer: 'tcp', listen: `127.0.0.1:${taken.address().port}` },
        ],
      };
      media.lan.loss = '1%';
    });
    const { code, stderr } = await network.run(['apply', file]);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/edge\/tcp.*in use.*still has the topology that it had/s),
    ]);
    expect(await pidsOf(network)).toEqual(before);
    await expectCopy(network, 'gamma');
  });

  test('of two at once, one is refused; a new option holds; and what was scaled or set by hand stays', async () => {
    await network.septet('scale', 'lan', 2);
    await network.septet('fault', 'lan', '--duplication', '1%', '--delay', 1);
    const files = ['one.yaml', 'two.yaml'].map((file) => withGamma(({ media }) => (media.lan.delay = 3), file));
    const outcomes = await Promise.all(files.map((file) => network.run(['apply', file])));
    expect(outcomes.filter(({ stdout }) => stdout.includes('now has'))).toHaveLength(1);
    expect(outcomes.map(({ stdout }) => stdout).join()).toContain('delay: 0 -> 3');
    expect(await network.septet('fault', 'lan', '--json')).toMatch(/"duplication": ?0.01,[^]*"delay": ?3/);
    expect(await network.pids('lan/medium')).toHaveLength(2);
  });

  test('a host that is removed keeps its files, and hosts that move are warned of', async () => {
    const moved = edited(network, 'osi-lan', (each) => (each.hosts = { gamma: each.hosts.beta, ...each.hosts }));
    expect((await network.run(['apply', moved, '--dry-run'])).stderr).toMatch(
      /changes for gamma, alpha, beta\. Default addresses/,
    );

    expect(await network.septet('apply', 'osi-lan')).toMatch(/^- gamma\/link$/m);
    expect(Object.keys(await pidsOf(network)).filter((id) => id.startsWith('gamma'))).toEqual([]);
    expect(readFileSync(network.path('.septet/hosts/gamma/files/note.txt'), 'utf8')).toBe('for gamma\n');
    await expectCopy(network, 'beta');
  });
});

describe('packed', () => {
  describe('X.25', () => {
    const network = useNetwork('osi-x25');

    test('a switch takes one more line, and gives it up, while its call goes on', async () => {
      const file = edited(network, 'osi-x25', ({ hosts, lines }) => {
        const link = { ...hosts.beta.stack.at(-1), over: 'gamma-line' };
        hosts.gamma = { stack: [...hosts.beta.stack.slice(0, -1), link] };
        hosts.switch.stack[0].over.push('gamma-line');
        hosts.switch.stack.push({ ...link, name: 'gamma-line' });
        lines['gamma-line'] = {};
      });
      const before = await pidsOf(network);
      const report = await copyDuring(network, 'beta', async () => {
        await network.septet('apply', file);
        await expectCopy(network, 'gamma');
        await network.septet('apply', 'osi-x25');
      });
      expect(report).not.toMatch(/resum/i);
      expect((await pidsOf(network))['alpha/transport']).toEqual(before['alpha/transport']);
      expect(network.log().filter(({ level, msg }) => level === 'error' || /afresh/.test(msg))).toEqual([]);
    });
  });

  describe('RPCNET', () => {
    const network = useNetwork('rpcnet');

    test('a new node is reached, though every link must agree again on the count of nodes', async () => {
      const file = edited(network, 'rpcnet', ({ hosts, lines }) => {
        hosts.f = { stack: [...hosts.b.stack.slice(0, -1), { ...hosts.b.stack.at(-1), over: ['e-f'] }] };
        hosts.e.stack.at(-1).over.push('e-f');
        lines['e-f'] = {};
      });
      const report = await copyDuring(network, 'c', () => network.septet('apply', file));
      expect(report).not.toMatch(/resum/i);
      await expectCopy(network, 'f');
    });
  });
});
