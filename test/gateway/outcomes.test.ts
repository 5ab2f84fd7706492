// The exit statuses of connect and listen, where the protocol has no orderly release to lean on.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { bytes } from '@septet/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useNetwork } from '../support/network.ts';

const input = randomBytes(300_000);

/** `call` and `answer` are the commands of the two ends. */
function transfers(network, call, answer) {
  const listening = async (...more) => {
    const listener = network.start([...answer, ...more]);
    await listener.waitFor(/listening/);
    return listener;
  };
  const halfway = async () => {
    const listener = await listening();
    const caller = network.start(call);
    caller.child.stdin.write('the first half');
    await listener.waitFor(/the first half/);
    return { caller, listener };
  };

  test('a complete transfer gives 0 at both ends', async () => {
    const listener = await listening();
    expect(await network.run(call, { input })).toMatchObject({ code: 0, stderr: '' });
    const { code, output, stderr } = await listener.done;
    expect([code, output.equals(input)], stderr).toEqual([0, true]);
  });

  test('listen fails if the caller dies', async () => {
    const { caller, listener } = await halfway();
    caller.child.kill('SIGKILL');
    expect(await listener.done).toMatchObject({ code: 1, stderr: expect.stringContaining('was lost') });
  });

  test('connect fails if the listener dies', async () => {
    const { caller, listener } = await halfway();
    listener.child.kill('SIGKILL');
    expect(await caller.done).toMatchObject({ code: 1, stderr: expect.stringContaining('was lost') });
  });

  return listening;
}

describe('transport class 0 over TCP', () => {
  const network = useNetwork('rfc1006');
  transfers(network, ['connect', 'alpha/transport', 'beta'], ['listen', 'beta/transport']);

  /** Sends a line to a server that accepts the call, and resolves once the server has seen the caller's close. */
  async function callServer() {
    const server = createServer({ allowHalfOpen: true });
    onTestFinished(() => server.close());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const done = network.run(['connect', 'alpha/transport', `127.0.0.1:${server.address().port}`], { input: 'hi' });
    const [socket] = await once(server, 'connection');
    const [request] = await once(socket, 'data');
    socket.write(Buffer.concat([bytes('03 00 00 0b 06 d0'), request.subarray(8, 10), bytes('00 01 00')]));
    await once(socket.resume(), 'end');
    return { socket, done };
  }

  test('connect succeeds when the server closes too, and fails when it resets instead', async () => {
    const [closing, resetting] = await Promise.all([callServer(), callServer()]);
    closing.socket.end();
    resetting.socket.resetAndDestroy();
    expect(await closing.done).toMatchObject({ code: 0, stderr: '' });
    expect(await resetting.done).toMatchObject({ code: 1, stderr: expect.stringContaining('not confirmed') });
  });
});

describe('an RPCNET session', () => {
  const network = useNetwork('rpcnet');
  const call = ['connect', 'a/services', 'e'];
  const listening = transfers(network, call, ['listen', 'e/services']);

  test('a call to an application that is not there fails, and says so', async () => {
    const { code, stderr } = await network.run([...call, '-s', 'NOBODY'], { input: 'hi\n' });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^e:NOBODY did not agree: .*RTNCD 16, FDBK 3/)]);
  });

  test('the turn passes, so that a question gets its answer', async () => {
    const listener = await listening('--close');
    listener.child.stdin.end('pong');
    expect(await network.run([...call, '--keep-open'], { input: 'ping' })).toMatchObject({ code: 0, stdout: 'pong' });
    expect(await listener.done).toMatchObject({ code: 0, stdout: 'ping' });
  });
});
