import { expect, test } from 'vitest';
import { useNetwork } from '../support/network.ts';

const network = useNetwork('terminal-adaptor');

test.each([
  ['beta', 'agreed on 4800 bit/s 8N1'],
  ['gamma', 'no parameter exchange; using 9600 bit/s 8N1'],
])('data passes from alpha to %s, which reports: %s', async (host, settings) => {
  const answering = network.start(['adaptor', 'answer', host]);
  await answering.waitFor(/listening/);
  const input = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 256));
  const calling = await network.run(['adaptor', 'call', 'alpha', host], { input });
  const answered = await answering.done;
  for (const { code, stderr } of [calling, answered])
    expect([code, stderr]).toEqual([0, expect.stringContaining(settings)]);
  expect(answered.output.equals(input)).toBe(true);
});

test.each(['call', 'answer'])('when "adaptor %s" dies, the other end fails', async (victim) => {
  const answer = network.start(['adaptor', 'answer', 'beta']);
  await answer.waitFor(/listening/);
  const call = network.start(['adaptor', 'call', 'alpha', 'beta']);
  call.child.stdin.write('the first half');
  await answer.waitFor(/the first half/);
  const [dying, other] = victim === 'call' ? [call, answer] : [answer, call];
  dying.child.kill('SIGKILL');
  expect(await other.done).toMatchObject({ code: 1, stderr: expect.stringContaining('The call was lost') });
});

test('a loop returns the test pattern', async () => {
  const { stdout, stderr } = await network.run(['adaptor', 'loop', 'alpha', 'beta', '--loop', 'r', '--format', '7e1']);
  expect(stderr).toBe('agreed on 4800 bit/s 7E1, with the R loop\n');
  expect(stdout).toBe('4096 of 4096 characters came back intact.\n');
});

test('a loop can be set during a call', async () => {
  const answering = network.start(['adaptor', 'answer', 'beta']);
  await answering.waitFor(/listening/);
  expect(await network.septet('adaptor', 'loop', 'alpha', 'beta', '--in-call')).toMatch('4096 of 4096');
  expect((await answering.done).stderr).toMatch('with the B loop');
});

test('the adaptors agree although every unit is damaged, and the loop shows the damage', async () => {
  await network.septet('fault', '--corruption', '1');
  const { code, stderr } = await network.run(['adaptor', 'loop', 'alpha', 'beta']);
  await network.septet('fault', '--clear');
  expect(stderr).toMatch(/^agreed on 4800 bit\/s 8N1, with the B loop\n.*40\d\d of 4096 characters/);
  expect(code).toBe(1);
});

test.each([
  [['loop', 'alpha', 'gamma'], /gamma set no loop/],
  [['call', 'alpha', 'delta'], /"delta" is not obtainable. Call one of: beta, gamma/],
  [['call', 'beta', 'alpha', '--rate', '9600'], /no rate "9600". Choose from 2400, 1200, 4800/],
])('adaptor %j fails with its cause', async (parameters, message) => {
  const { code, stderr } = await network.run(['adaptor', ...parameters]);
  expect(stderr).toMatch(message);
  expect(code).toBe(1);
});
