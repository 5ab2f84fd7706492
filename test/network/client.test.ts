// `septet/client` as a user's program has it, and what the commands that are built on it have in common.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { installation } from '@septet/registry';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { eventually, processesIn, startNetwork, useNetwork, useWorkspace } from '../support/network.ts';

const page = readFileSync(join(installation.root, 'docs/client.md'), 'utf8');

/** Starts a program in a project that has installed the package. */
function program(workspace, source) {
  if (mkdirSync(workspace.path('node_modules'), { recursive: true })) {
    symlinkSync(installation.root, workspace.path('node_modules', 'septet'));
  }
  const env = { ...workspace.environment, TMPDIR: workspace.directory };
  const child = spawn(process.execPath, [workspace.write('program.mjs', source)], { cwd: workspace.directory, env });
  const lines = [];
  child.stdout.setEncoding('utf8').on('data', (chunk) => lines.push(chunk));
  const done = Promise.all([once(child, 'close'), text(child.stderr)]).then(([[code, signal], stderr]) => {
    return { code, signal, stdout: lines.join(''), stderr };
  });
  return { child, done, waitFor: (word) => eventually(() => expect(lines.join('')).toContain(word)) };
}

describe('a program with a network of its own', () => {
  const workspace = useWorkspace();

  test('the example in the manual prints what the manual says, and leaves no process', async () => {
    const [, example, printed] = /```ts\n([^]*?)```\s+It prints[^`]*```\n([^]*?)```/.exec(page);
    const { done } = program(workspace, transformSync(example, { loader: 'ts' }).code);
    expect(await done).toEqual({ code: 0, signal: null, stdout: printed, stderr: '' });
    expect(processesIn(workspace.directory)).toEqual([]);
  });

  test('Ctrl-C ends it as it ends any program, and its network with it', async () => {
    const { child, done, waitFor } = program(
      workspace,
      `import { runOperation, startTemporaryNetwork } from 'septet/client';
       const network = await startTemporaryNetwork('osi-lan', { packed: true, tools: false });
       await runOperation({ network, at: 'alpha/session' }, () => new Promise(() => console.log('working')));`,
    );
    await waitFor('working');
    child.kill('SIGINT');
    expect(await done).toMatchObject({ code: null, signal: 'SIGINT' });
    await eventually(() => expect(processesIn(workspace.directory)).toEqual([]));
  });

  test('an operation fails when the network is stopped, and the program goes on', async () => {
    const { done } = program(
      workspace,
      `import { setTimeout as sleep } from 'node:timers/promises';
       import { Failure, runOperation, startTemporaryNetwork } from 'septet/client';
       const network = await startTemporaryNetwork('osi-lan', { packed: true, tools: false });
       const failure = await runOperation({ network, at: 'alpha/session' }, () => new Promise(() => network.stop()))
         .catch((error) => error);
       await sleep(3000);
       console.log(failure instanceof Failure, failure.message);`,
    );
    expect(await done).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('true The network has been stopped.'),
    });
  });
});

describe('on a running network', () => {
  const network = useNetwork('rpcnet');
  const failures = async () =>
    Object.fromEntries(
      JSON.parse(await network.septet('trace', '--list', '--json')).map(({ name, failure }) => [name, failure]),
    );

  test("an operation's span says how it ended, without the text of an error that was not written for users", async () => {
    const { done } = program(
      network,
      `import { Failure, runOperation } from 'septet/client';
       const at = { layer: 'rpcnet-services' };
       const report = (error) => console.log(error.message.split('\\n')[0]);
       console.log(await runOperation({ at, name: 'fine' }, async ({ provider }) => provider.host));
       await runOperation({ at, name: 'refused' }, async () => { throw new Failure('No.\\nAsk again.'); }).catch(report);
       await runOperation({ at, name: 'broken' }, async () => { throw new Error('secret'); }).catch(report);
       const stop = new AbortController();
       const forever = () => new Promise(() => stop.abort(new Failure('Enough.')));
       await runOperation({ at, name: 'abandoned', signal: stop.signal }, forever).catch(report);`,
    );
    expect(await done).toMatchObject({ code: 0, stdout: 'a\nNo.\nsecret\nEnough.\n' });
    expect(await failures()).toEqual({ fine: undefined, refused: 'No.', broken: 'It failed.', abandoned: 'Enough.' });
  });

  test("the plug-in's command in the manual works, and fails with the usual statuses", async () => {
    network.write('routes.mjs', /```js\n([^]*?)```/.exec(page)[1]);
    const topology = network.write(
      'own.yaml',
      `plugins: [./routes.mjs]\n${await network.septet('examples', 'rpcnet')}`,
    );
    const run = (host) => network.run(['--topology', topology, 'routes-of', host]);
    expect(await run('a')).toMatchObject({ code: 0, stdout: expect.stringMatching(/^\[\{.*\}\]\n$/) });
    expect(await run('z')).toMatchObject({ code: 1, stderr: expect.stringContaining('has no host "z"') });
    expect(await run('a:b')).toMatchObject({ code: 2, stderr: 'Name a host, not a file.\n' });
  });
});

test.each([
  ['terminal-adaptor', ['adaptor', 'answer', 'HOST']],
  ['teletex', ['teletex', 'receive', 'lyon']],
  ['aes18', ['aes18', 'receive', 'receiver']],
  ['osi-lan', ['listen', 'beta/session']],
])('on %s, the waiting command %j ends at Ctrl-C, and when the network is stopped', async (example, words) => {
  const network = await startNetwork(example);
  try {
    const start = async () => {
      const command = network.start(words.map((word) => word.replace('HOST', network.plan.hosts[0].name)));
      await command.waitFor('listening');
      return command;
    };
    const interrupted = await start();
    interrupted.child.kill('SIGINT');
    expect(await interrupted.done).toMatchObject({ code: 130, stderr: 'listening\nInterrupted.\n' });

    const deserted = await start();
    await network.septet('down');
    expect(await deserted.done).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('The network has been stopped.'),
    });
  } finally {
    await network.stop();
  }
});
