// `septet relay … -- COMMAND`. What each fault does to a stream is tested beside the code.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installation } from '@septet/registry';
import { expect, onTestFinished, test } from 'vitest';
import { judge, lacking } from '../support/judges.ts';
import { eventually, processesIn, useWorkspace } from '../support/network.ts';
import { freePort } from '../transport/peers.ts';

const workspace = useWorkspace();
const RUNS = Number(process.env.RELAY_RUNS ?? 1);
const SERVER = `
  const server = new (require(process.argv[1]).S7Server)();
  server.SetParam(server.LocalPort, Number(process.argv[2]));
  server.RegisterArea(server.srvAreaDB, 1, Buffer.alloc(100));
  console.log(server.StartTo('127.0.0.1'));
  process.stdin.resume().on('end', () => process.exit());`;
const node = (script) => ['--', process.execPath, '-e', script];

test(
  'a snap7 client sees the scripted reset at the same TSDU, and its status is the relay’s',
  { timeout: RUNS * 120_000 },
  async (context) => {
    const snap7 = join(process.env.SEPTET_JUDGES ?? '/tmp/septet-judges', 'node_modules/node-snap7');
    if (!existsSync(snap7)) lacking(context, 'node-snap7 is not installed');
    const port = await freePort();
    const server = spawn(process.execPath, ['-e', SERVER, snap7, port], { stdio: ['pipe', 'pipe', 'inherit'] });
    onTestFinished(() => void server.kill('SIGKILL'));
    await once(server.stdout, 'data');

    const client = [process.execPath, fileURLToPath(new URL('snap7-client.mjs', import.meta.url)), snap7];
    for (let run = 0; run < RUNS; run++) {
      const options = ['--to', `127.0.0.1:${port}`, '--reset-after', 5, '--split', '--loss', '2%', '--seed', 7];
      const { code, stdout, stderr } = await workspace.run(['relay', ...options, '--', ...client]);
      // Its first TSDU negotiates the size of S7's PDUs, so the sixth is the fifth read. Error 32 is EPIPE.
      expect([code, stdout]).toEqual([
        3,
        expect.stringMatching(/^read 5 failed: .*(Connection reset by peer|error \(32\))\n$/),
      ]);
      expect(stderr).toContain('was reset after 5 TSDUs by a scripted fault.');
    }
  },
);

test('no shell reads the command, a signal is passed on to it, and nothing is left', async () => {
  const script = `
    process.on('SIGTERM', () => setTimeout(() => process.exit(42), 100));
    console.log(process.argv[1], process.env.SEPTET_RELAY, process.env.SEPTET_DIR);
    setInterval(() => {}, 1000);`;
  const relay = workspace.start(['relay', '--to', `127.0.0.1:${await freePort()}`, ...node(script), '$HOME;*']);
  await relay.waitFor(/\n/);
  const [word, address, directory] = relay.stdout.trim().split(' ');
  expect([word, address, existsSync(directory)]).toEqual([
    '$HOME;*',
    expect.stringMatching(/^127\.0\.0\.1:\d+$/),
    true,
  ]);
  relay.child.kill('SIGTERM');
  expect((await relay.done).code).toBe(42);
  expect([existsSync(directory), processesIn(workspace.directory)]).toEqual([false, []]);
});

test('Ctrl-C reaches the command once, and the relay is still there while it tidies up', async (context) => {
  const script = `
    let count = 0;
    const call = () => require('net').connect(process.env.SEPTET_RELAY_PORT, '127.0.0.1', () => process.exit(40 + count));
    process.on('SIGINT', () => count++ || setTimeout(call, 500));
    console.log('ready');
    setInterval(() => {}, 1000);`;
  const [client, septet] = [workspace.write('client.cjs', script), installation.command];
  const line = `exec "${process.execPath}" "${septet}" relay --to 127.0.0.1:${await freePort()} -- "${process.execPath}" "${client}"`;
  const settings = { cwd: workspace.directory, env: { ...workspace.environment, SHELL: '/bin/sh' } };
  const terminal = spawn(judge(context, 'script'), ['-qec', line, '/dev/null'], settings);
  onTestFinished(() => void terminal.kill('SIGKILL'));
  let screen = '';
  terminal.stdout.on('data', (octets) => (screen += octets));
  await eventually(() => expect(screen).toContain('ready'));
  terminal.stdin.write('\x03');
  expect(await once(terminal, 'close')).toEqual([41, null]);
  expect(processesIn(workspace.directory)).toEqual([]);
});

test('a wrong fault is refused before anything starts', async () => {
  const { code, stderr } = await workspace.run(['relay', '--to', '127.0.0.1:1', '--reset-after', 'three', ...node('')]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^--reset-after: expected a number of TSDUs/)]);
});
