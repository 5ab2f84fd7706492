import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { scripted } from './testing/bench.ts';
import { simple } from './wire/data.ts';

const identity = (invokeId) => ({ name: 'M-IDENTIFY.confirm', invokeId, vendor: 'V', model: 'M', revision: 'R' });
const identify = (client) => client.request('M-IDENTIFY.request', {});
const isEmpty = ({ states: [{ calling, users }] }) => calling.size + users.size === 0;

test('a call that nobody answers is refused when its time is up', () => {
  const { sim, user, heard, node } = scripted();
  sim.advance(2999);
  expect(user.received).toEqual([]);
  sim.advance(1);
  expect(user.take()).toMatchObject([{ explanation: 'ied did not answer the call within 3 s.' }]);
  expect([heard()[0].name, isEmpty(node)]).toEqual(['A-ABORT.request', true]);
});

test('an idle association lasts, and a device that hangs on a request is aborted', async () => {
  const { sim, accept, heard, node } = scripted();
  const client = await accept();
  sim.advance(60_000);
  const answer = identify(client);
  sim.advance(3000);
  await expect(answer).rejects.toThrow('ied did not answer a request within 3 s.');
  expect([heard().at(-1).name, isEmpty(node)]).toEqual(['A-ABORT.request', true]);
});

test('no more requests are outstanding than the device takes, and answers may come in any order', async () => {
  const { accept, heard, say } = scripted({ outstandingCalling: 2 });
  const client = await accept();
  const answers = [1, 2, 3].map(() => identify(client));
  const concluded = client.conclude();
  expect(heard().map(({ invokeId }) => invokeId)).toEqual([1, 2]);
  say(identity(2));
  expect(heard().map(({ invokeId }) => invokeId)).toEqual([3]);
  for (const id of [3, 1]) say(identity(id));
  expect((await Promise.all(answers)).map(({ invokeId }) => invokeId)).toEqual([1, 2, 3]);
  expect(heard()).toEqual([{ name: 'conclude-Request' }]);
  say({ name: 'conclude-Error', errorClass: 'conclude', code: 'further-communication-required' });
  await concluded;
  expect(heard()[0].name).toBe('A-ABORT.request');
});

test.each([
  [
    { name: 'M-ERROR.indication', invokeId: 1, errorClass: 'access', code: 'object-access-denied' },
    'object-access-denied',
  ],
  [
    { name: 'M-REJECT.indication', invokeId: 1, pduType: 'confirmed-requestPDU', code: 'invalid-argument' },
    'invalid-argument',
  ],
  [{ name: 'M-FILE-CLOSE.confirm', invokeId: 1 }, 'invalid-result'],
  [bytes('a105 020101 a200'), 'invalid-result'],
])('an error, a reject or a wrong answer fails only its own request: %#', async (pdu, code) => {
  const { accept, say } = scripted();
  const client = await accept();
  const [first, second] = [identify(client), identify(client)];
  say(pdu);
  say(identity(2));
  await expect(first).rejects.toMatchObject({ name: 'MmsRefusal', code });
  expect((await second).vendor).toBe('V');
});

test('what a device may not send is rejected, and the association goes on', async () => {
  const { accept, say, heard, user } = scripted();
  await accept();
  for (const pdu of [identity(9), { name: 'M-READ.request', invokeId: 4, variables: ['x'] }, bytes('ff')]) say(pdu);
  say({ name: 'M-IDENTIFY.request', invokeId: 5 });
  expect(heard().map(({ code, vendor }) => code ?? vendor)).toEqual([
    'invalid-invokeID',
    'unrecognized-service',
    'invalid-pdu',
    'Septet',
  ]);
  expect(user.ended).toBeUndefined();
});

test('a request that is too large or badly written never reaches the device', async () => {
  const { accept, heard, user } = scripted({ pduSize: 200 });
  const client = await accept();
  await expect(client.write('D/x', simple('visibleString', 'x'.repeat(200)))).rejects.toMatchObject({
    code: 'pdu-size',
  });
  user.send({ name: 'M-WRITE.request', invokeId: 9, variables: ['D/x'], values: [simple('integer', 'one')] });
  expect([heard(), user.rejections]).toEqual([[], ['A value of the kind integer is not written as mms.proto says.']]);
});

test('a device that closes gives the cause to every request', async () => {
  const { accept, acse, node } = scripted();
  const client = await accept();
  const answer = identify(client);
  acse.send({ name: 'A-P-ABORT.indication', explanation: 'The peer closed the TCP connection.' });
  await expect(answer).rejects.toThrow('The peer closed the TCP connection.');
  expect(isEmpty(node)).toBe(true);
});

test('a name list that repeats itself is given up', async () => {
  const { accept, acse, say } = scripted();
  const client = await accept();
  let invokeId = 0;
  acse.onPrimitive = () =>
    say({ name: 'M-GET-NAME-LIST.confirm', invokeId: ++invokeId, names: ['a'], moreFollows: true });
  await expect(client.names('domain')).rejects.toThrow('the list never ends');
});
