import { bytes } from '@septet/core';
import { mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { bench } from '../testing/bench.ts';
import { SCL } from '../testing/scl.ts';
import { parseValue } from '../values/parse.ts';
import { simple } from '../wire/data.ts';

const many = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`Big/value${n}`, 'int32']));
const device = {
  variables: {
    'D/N$ST$a': 'int8 = 1',
    'D/N$SP$b': 'boolean',
    'D/row': 'uint8[4] = 1, 2, 3, 4',
    'D/fixed': 'int8',
    ...many,
  },
  readOnly: ['D/fixed'],
  lists: { 'D/L': ['D/N$ST$a', 'D/N$SP$b'] },
  files: { 'logs/a.txt': 'é'.repeat(500), ...Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`f${n}`, ''])) },
};
const refusal = (work) => work.then(() => 'done').catch(({ code }) => code);
const values = ({ items }) => items.map(({ value }) => value);

test('name lists and directories continue over several PDUs, and a file comes in blocks', async () => {
  const { call, mirror } = bench({ device, pduSize: 200 });
  const client = await call();
  expect(await client.names('domain')).toEqual(['Big', 'D']);
  expect(await client.names('namedVariable', 'Big')).toEqual(Object.keys(many).sort());
  expect((await client.files()).map(({ path }) => path)).toEqual(Object.keys(device.files).sort());
  expect(await client.files('/logs/')).toEqual([{ path: 'logs/a.txt', size: 1000 }]);
  const blocks = [];
  for await (const block of await client.openFile('logs\\a.txt')) blocks.push(block);
  expect([blocks.length, Buffer.concat(blocks).toString()]).toEqual([6, device.files['logs/a.txt']]);
  expect(Math.max(...mirror.log.map(({ primitive }) => primitive.userData.length))).toBeLessThanOrEqual(200);
  expect(await refusal(client.read({ variables: Array(8).fill('D/row') }))).toBe('done');
  expect(await refusal(client.typeOf('D/N'))).toBe('done');
});

test('what one client writes, another reads, in parts of arrays too', async () => {
  const { call } = bench({ device });
  const [one, other] = [await call(), await call()];
  await one.write('D/row(1-2)', parseValue(await one.typeOf('D/row(1-2)'), ['7', '8'], 'row'));
  await one.write('D/row(3)', simple('unsigned', 9));
  expect(values(await other.readOne('D/row'))).toEqual(['1', '7', '8', '9']);
});

test.each([
  ['D/absent', simple('integer', 1), 'object-non-existent'],
  ['D/row(4)', simple('unsigned', 1), 'object-non-existent'],
  ['D/N$ST$a', simple('float32', 1), 'type-inconsistent'],
  ['D/N$ST$a', simple('integer', 128), 'object-value-invalid'],
  ['D/fixed', simple('integer', 1), 'object-access-denied'],
  ['D/N$ST$a', simple('integer', 2), 'done'],
])('a write to %s of %j gives %s', async (name, data, outcome) => {
  expect(await refusal((await bench({ device }).call()).write(name, data))).toBe(outcome);
});

test('a strict device refuses writes to status, and takes those to settings', async () => {
  const client = await bench({ device, strict: true }).call();
  expect(await refusal(client.write('D/N$ST$a', simple('integer', 2)))).toBe('object-access-denied');
  expect(await refusal(client.write('D/N', parseValue(await client.typeOf('D/N'), [['2'], ['true']], 'N')))).toBe(
    'object-access-denied',
  );
  expect(await refusal(client.write('D/N$SP$b', simple('boolean', true)))).toBe('done');
});

test("lists are defined, read and deleted, and an association's own are hidden from others", async () => {
  const { call } = bench({ device });
  const [one, other] = [await call(), await call()];
  const define = (list, variables = ['D/row(0)']) =>
    refusal(one.request('M-DEFINE-NAMED-VARIABLE-LIST.request', { list, variables }));
  expect([await define('D/M'), await define('@M'), await define('D/L'), await define('D/X', ['D/no'])]).toEqual([
    'done',
    'done',
    'object-exists',
    'object-undefined',
  ]);
  expect(await other.read({ variables: [], list: 'D/M' }, 1)).toEqual([{ data: simple('unsigned', 1) }]);
  expect([await one.membersOf('@M'), await refusal(other.membersOf('@M'))]).toEqual([
    ['D/row(0)'],
    'object-non-existent',
  ]);
  expect(await one.request('M-DELETE-NAMED-VARIABLE-LIST.request', { lists: [], scope: 'D' })).toMatchObject({
    matched: 2,
    deleted: 1,
  });
  expect(await other.names('namedVariableList', 'D')).toEqual(['D/L']);
});

test('a response that cannot fit a PDU is an error', async () => {
  const client = await bench({ device: { variables: { 'D/huge': 'int8[900000]' } } }).call();
  expect(await refusal(client.read({ variables: Array(1000).fill('D/huge') }))).toBe('pdu-size');
});

test('a command moves its switch, and is terminated', async () => {
  const client = await bench({ model: 'm' }, SCL).call();
  const command = 'F1CTRL/Q0CSWI1$CO$Pos$Oper';
  await client.write(command, parseValue(await client.typeOf(command), ['true', '1'], command));
  expect((await client.readOne('F1CTRL/Q0CSWI1$ST$Pos$stVal')).value).toBe('10');
  expect(client.pdus).toMatchObject([{ variables: [command] }]);
});

test('an object that is selected by a read answers with its name', async () => {
  const variables = (object, model) => ({
    [`D/N$CO$${object}$SBO`]: 'visible-string',
    [`D/N$CF$${object}$ctlModel`]: `int8 = ${model}`,
  });
  const client = await bench({ device: { variables: { ...variables('A', 2), ...variables('B', 1) } } }).call();
  const results = await client.read({ variables: ['D/N$CO$A$SBO', 'D/N$CO$B$SBO'] });
  expect(results.map(({ data }) => data.value)).toEqual(['D/N$CO$A$SBO', '']);
});

test('a concluded association leaves nothing, and a layer without a device takes no call', async () => {
  const { call, nodes } = bench({ device });
  await (await call()).conclude();
  expect(nodes.map(({ states: [state] }) => state.calling.size + state.device.associations.size)).toEqual([0, 0]);
  await expect(bench({}).call()).rejects.toThrow('ied refused the association.');
});

test('an unknown service and a cancel get their answers', async () => {
  const { call, inject } = bench({ device });
  await call();
  expect(inject(bytes('a006 020107 9f4700'))).toMatchObject([{ invokeId: 7, code: 'unrecognized-service' }]);
  expect(inject(bytes('850107'))).toMatchObject([{ name: 'cancel-Error', code: 'invoke-id-unknown' }]);
});

test('damaged requests harm neither the device nor another association', async () => {
  const { call, inject, mirror, sim } = bench({ model: 'm' }, SCL, { handOffEvery: 500 });
  const [other, client] = [await call(), await call()];
  const block = 'F1CTRL/LLN0$RP$Fast01';
  await client.write(`${block}$DatSet`, simple('visibleString', 'F1CTRL/LLN0$Status'));
  await client.write(`${block}$RptEna`, simple('boolean', true));
  await client.write('F1CTRL/Q0CSWI1$ST$Pos$t', simple('utcTime', '2024-05-17T14:30:00Z'));
  await client.request('M-READ.request', {
    variables: ['Meter/MHAI1$MX$HA$phsA(1)$mag'],
    specificationWithResult: true,
  });
  await client.request('M-DEFINE-NAMED-VARIABLE-LIST.request', {
    list: '@L',
    variables: ['Meter/MHAI1$MX$HA$phsA(0-1)'],
  });
  await Promise.all([client.names('namedVariable', 'Meter'), client.files(), client.typeOf(block)]);
  const sent = mirror.log.filter(({ from, primitive }) => from === 'scada/acse' && primitive.name === 'P-DATA.request');
  const samples = sent.map(({ primitive }) => primitive.userData);
  const answers = Array.from({ length: 2000 }, () => inject(mutate(samples, sim.random)));
  expect(answers.filter((each) => each[0]?.name.endsWith('.confirm')).length).toBeGreaterThan(50);
  expect((await other.request('M-IDENTIFY.request', {})).vendor).toBe('Maker');
});
