import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installation } from '@septet/registry';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Lucb, Rnam, Rpl, viaGateway } from '../../libs/api/src/rnam.ts';
import { judge } from '../support/judges.ts';
import { createWorkspace, eventually, useNetwork } from '../support/network.ts';

const network = useNetwork(
  `
hosts:
  a:
    stack:
      - { layer: rfa-client, over: services }
      - &spool { layer: rpcnet-spool, over: services }
      - &services { layer: rpcnet-services, name: services, over: [rpcnet-session, rpcnet-switch] }
      - rpcnet-session
      - &switch { layer: rpcnet-switch, over: [rpcnet-routing, rpcnet-link] }
      - rpcnet-routing
      - &link { layer: rpcnet-link, over: a-b }
  b:
    stack:
      - { layer: rfa-server, over: services, password: SESAME }
      - { layer: rpcnet-terminal, over: services }
      - *spool
      - *services
      - rpcnet-session
      - *switch
      - rpcnet-routing
      - *link
lines:
  a-b: {}
`,
  { env: { SEPTET_RPCNET_PASSWORD: 'SESAME' } },
);

const json = async (...words) => JSON.parse(await network.septet(...words, '--json'));
const stored = (name) => readFileSync(join(network.filesOf('b'), name), 'utf8');

test('inquiries tell of an application, once the link is up', async () => {
  await eventually(async () =>
    expect(await json('rpcnet', 'inquire', 'b:host')).toMatchObject({ available: true, inviting: 4 }),
  );
});

test('a program uses RNAM through the gateway, with its return codes', async () => {
  const open = async (host, operands) => {
    const rnam = new Rnam(viaGateway({ address: network.gateway, token: network.token, host }));
    const lucb = new Lucb(operands);
    await rnam.openlu(lucb);
    onTestFinished(() => void rnam.closelu(lucb));
    return [rnam, new Rpl({ lucb })];
  };
  const [[echo, echoRpl], [user, userRpl]] = [
    await open('b', { application: 'ECHO', password: 'PW' }),
    await open('a', { application: 'USER' }),
  ];
  await echo.invite(echoRpl, { option: 'ASY', broadcast: true });
  await user.bind(userRpl, { destination: 'b', application: 'ECHO', password: 'NO', wait: true });
  expect([userRpl.rtncd, userRpl.fdbk]).toEqual([4, 5]);
  expect([await user.bind(userRpl, { password: 'PW' }), await echo.check(echoRpl)]).toEqual([0, 0]);
  await user.send(userRpl, { area: Uint8Array.of(1, 2, 3), response: 'definite' });
  await echo.receive(echoRpl, { option: 'SYN', area: new Uint8Array(8) });
  expect(echoRpl.data).toEqual(Uint8Array.of(1, 2, 3));

  const [{ unit }] = await json('rpcnet', 'sessions', 'a');
  await network.septet('rpcnet', 'close', 'a', unit);
  await echoRpl.lucb.ecb.wait();
  expect(echoRpl.lucb).toMatchObject({ control: 'LUSTAT', sense: 'notInSession' });
});

test("a letter reaches a mailbox or the operator, and never drives the reader's terminal", async () => {
  const reader = network.start(['rpcnet', 'mail', 'receive', 'b:bruno']);
  await reader.waitFor(/Waiting/);
  await eventually(() => network.septet('rpcnet', 'mail', 'send', 'b:bruno', 'Caffè?\x1b[2J', '--as', 'anna'));
  expect((await reader.done).stdout).toBe('a:ANNA Caffè?\\x1b[2J\n');
  expect(await network.run(['rpcnet', 'mail', 'send', 'b:bruno', 'again'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('RTNCD 16, FDBK 3'),
  });
  await network.septet('rpcnet', 'tell', 'b', 'hello');
  expect(await network.septet('rpcnet', 'messages')).toMatch(/b +a +OPERATOR +hello/);
});

test('a spool file arrives the same however it was saved', async () => {
  const text = 'Größe  \r\n\r\nEnd';
  for (const content of [text, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    expect(await network.septet('rpcnet', 'spool', 'send', network.write('listing.txt', content), 'b')).toContain(
      'net format',
    );
  }
  const files = (await json('rpcnet', 'spool', 'received', 'b')).map(({ file }) => file);
  expect(files.map(stored)).toEqual(['Größe\n\nEnd\n', 'Größe\n\nEnd\n']);
});

describe('remote file access', () => {
  test('records are written, read and erased', async () => {
    writeFileSync(join(network.filesOf('b'), 'notes.txt'), 'one\ntwo\n');
    await network.septet('rfa', 'write', 'b:notes.txt', 'TWO', '--record', 2, '--single-channel');
    expect(await network.septet('rfa', 'read', 'b:notes.txt', '--first', 2)).toBe('TWO\n');
    await network.septet('rfa', 'transfer', 'b:notes.txt', 'b:notes.txt', '--count', 1, '--append');
    expect(stored('notes.txt')).toBe('one\nTWO\none\n');
    await network.septet('rfa', 'erase', 'b:notes.txt');
    expect(await network.run(['rfa', 'read', 'b:notes.txt'])).toMatchObject({
      code: 1,
      stderr: 'b:notes.txt: there is no such file (OPEN, IND 04).\n',
    });
  });

  test('copy keeps names and modes, and a wrong password gives its code and changes nothing', async () => {
    const copy = (...words) => network.run(['copy', '--password', 'SESAME', ...words]);
    await copy(network.write('an é.bin', 'ab'), 'b:dir/');
    await copy('an é.bin', 'b:dir', '--mode', 'append');
    expect((await copy('an é.bin', 'b:dir', '--mode', 'make')).stderr).toContain('b:dir/an é.bin exists already');
    expect(await copy('an é.bin', 'b:dir', '--password', 'WRONG')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('RTNCD 4, FDBK 5'),
    });
    await copy('b:dir/an é.bin', 'back');
    expect(readFileSync(network.path('back'), 'utf8')).toBe('abab');
  });
});

describe('the terminal', () => {
  test('a script is answered line by line', async () => {
    const { code, stdout } = await network.run(['rpcnet', 'terminal', 'b'], {
      input: 'count 2\r\necho \x1b[2J\nlogoff\n',
    });
    expect([code, stdout.split('\n').slice(1)]).toEqual([0, ['> 1', '2', '> \\x1b[2J', '> Goodbye.', '']]);
  });

  test.for(['Ctrl-D', 'SIGTERM', 'a shutdown'])(
    'Ctrl-C is an attention, and the real terminal is restored after %s',
    async (ending, context) => {
      const command = `stty -g; sh -c 'echo "pid $$"; exec "$NODE" "$SEPTET" rpcnet terminal b'; stty -g`;
      const env = { ...network.environment, NODE: process.execPath, SEPTET: installation.command, SHELL: '/bin/sh' };
      const child = spawn(judge(context, 'script'), ['-qec', command, '/dev/null'], { cwd: network.directory, env });
      onTestFinished(() => void child.kill());
      let screen = '';
      child.stdout.on('data', (chunk) => (screen += chunk));
      const closed = once(child, 'close');
      const type = async (keys, shown) => (child.stdin.write(keys), eventually(() => expect(screen).toMatch(shown)));
      await type('', /> $/);
      await type('count 1000000\r', /\n5\r/);
      await type('\x03', /Attention\.\s+> $/);
      if (ending === 'Ctrl-D') child.stdin.write('\x04');
      else if (ending === 'SIGTERM') process.kill(Number(/pid (\d+)/.exec(screen)[1]), 'SIGTERM');
      else await network.septet('rpcnet', 'shutdown', 'a');
      await closed;
      const lines = screen.trim().split(/\r?\n/);
      expect(lines.at(-1)).toBe(lines[0]);
      expect(screen.includes('RTNCD 16, FDBK 2')).toBe(ending === 'a shutdown');
    },
  );
});

test('a node that is shut down is unreachable until it is started', async () => {
  await network.septet('rpcnet', 'start', 'a');
  await network.septet('rpcnet', 'shutdown', 'b');
  expect(await network.run(['rfa', 'erase', 'b:x'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('RTNCD 16, FDBK 1'),
  });
  await network.septet('rpcnet', 'start', 'b');
  await eventually(() => network.septet('rfa', 'write', 'b:x', 'back'));
});

test('a queued spool file, and the list of those received, outlive down and up', async () => {
  const lab = createWorkspace();
  onTestFinished(async () => {
    await lab.run(['down']);
    await lab.stop();
  });
  const up = () => lab.septet('up', network.path('lab.yaml'), '--packed', '--detach');
  const names = async (list, host) =>
    JSON.parse(await lab.septet('rpcnet', 'spool', list, host, '--json')).map(({ name, tag }) => name ?? tag.name);
  await up();
  await lab.septet('rpcnet', 'spool', 'send', lab.write('first.txt', '1\n'), 'b');
  await lab.septet('rpcnet', 'deactivate', 'a', 'a-b');
  const waiting = lab.start(['rpcnet', 'spool', 'send', lab.write('second.txt', '2\n'), 'b']);
  await waiting.waitFor(/waits in the queue/);
  waiting.child.kill('SIGINT');
  await waiting.done;
  await lab.septet('down');
  await up();
  await eventually(async () => expect(await names('received', 'b')).toEqual(['first', 'second']), 20_000);
  expect([await names('queue', 'a'), waiting.stderr]).toEqual([[], expect.stringContaining('stays in the queue of a')]);
});
