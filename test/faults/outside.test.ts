// What does not come with Septet: a plug-in's protocol under a rule, and a caller by XOT in the list of traces.
import { connect } from 'node:net';
import { bytes } from '@septet/core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { filesIn } from '../support/manual.ts';
import { eventually, useWorkspace } from '../support/network.ts';
import { freePort } from '../transport/peers.ts';

const workspace = useWorkspace();
const port = await freePort();

beforeAll(async () => {
  workspace.write('memo.mjs', filesIn('adding-a-layer.md')['memo.mjs']);
  const topology = `plugins: [./memo.mjs]
hosts:
  alpha: { stack: &stack [memo, clnp, { layer: link, over: lan }] }
  beta: { stack: *stack }
  pad: { stack: [x25, { layer: xot, listen: '127.0.0.1:${port}' }] }
media: { lan: {} }`;
  await workspace.septet('up', workspace.write('lab.yaml', topology), '--detach', '--packed');
});
afterAll(() => workspace.septet('down'));

test("a rule on the LAN finds a plug-in's PDU", async () => {
  const listener = workspace.start(['listen', 'beta/memo']);
  await workspace.septet(...'fault add corrupt MEMO -p memo --on lan --nth 1 --field text'.split(' '));
  await listener.waitFor(/listening/);
  for (const input of ['first', 'second']) await workspace.run(['connect', 'alpha/memo', 'beta'], { input });
  await listener.waitFor(/second/);
  expect(listener.stdout.trim()).toBe('second');
  listener.child.kill('SIGINT');
  await listener.done;
});

test('a call that comes in by XOT is listed, and is the latest trace', async () => {
  const socket = connect(port, '127.0.0.1').on('error', () => undefined);
  onTestFinished(() => socket.destroy());
  socket.write(bytes('0000 000b 10 01 0b 00 06 42 07 07 43 02 02'));
  await eventually(async () => {
    expect(await workspace.septet('trace', '--list')).toContain(`XOT call from 127.0.0.1:${socket.localPort}`);
  }, 20_000);
  await eventually(async () => expect(await workspace.septet('trace')).toMatch(/DL-DATA.indication CALL/), 20_000);
});
