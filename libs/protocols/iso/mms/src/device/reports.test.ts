import { expect, test } from 'vitest';
import { bench } from '../testing/bench.ts';
import { SCL } from '../testing/scl.ts';
import { parseValue } from '../values/parse.ts';

const [FAST, KEPT] = ['F1CTRL/LLN0$RP$Fast01', 'F1CTRL/LLN0$BR$Kept'];
const [POSITION, HARMONIC] = ['F1CTRL/Q0CSWI1$ST$Pos', 'Meter/MHAI1$MX$HA$phsA(1)$mag$f'];

const put = async (client, name, given) => client.write(name, parseValue(await client.typeOf(name), given, name));
const refusal = (work) => work.then(() => 'done').catch(({ code }) => code);
const brief = (client) =>
  client
    .reports()
    .map(({ values }) =>
      values.map(({ member, result: { data }, reasons }) => `${member} ${(data.items[0] ?? data).value} ${reasons}`),
    );

async function open(simulation) {
  const made = bench({ model: 'm' }, SCL, simulation);
  return { ...made, client: await made.call(), other: await made.call() };
}

test('changes within the buffer time share a report, unless one member changes twice', async () => {
  const { sim, client, other } = await open();
  await put(client, `${FAST}$RptEna`, 'true');
  await put(other, HARMONIC, '3');
  await put(other, `${POSITION}$stVal`, '10');
  sim.advance(49);
  expect(brief(client)).toEqual([]);
  await put(other, HARMONIC, '4');
  sim.advance(50);
  expect(brief(client)).toEqual([['0 10 dchg', '1 3 dchg'], ['1 4 dchg']]);
  await put(other, HARMONIC, '4');
  await put(other, `${POSITION}$q`, '0100000000000');
  sim.advance(50);
  expect([brief(client), other.pdus]).toEqual([[], []]);
});

test('a general interrogation and the integrity period report every member, in sequence', async () => {
  const { sim, client } = await open();
  await put(client, `${FAST}$RptEna`, 'true');
  await put(client, `${FAST}$GI`, 'true');
  sim.advance(2000);
  expect(
    client.reports().map(({ id, sequence, values }) => [id, sequence, values.length, values[0].reasons[0]]),
  ).toEqual([
    [FAST, 0, 2, 'gi'],
    [FAST, 1, 2, 'period'],
    [FAST, 2, 2, 'period'],
  ]);
});

test("a control block is one client's, is fixed while it is enabled, and is free once that client has gone", async () => {
  const { sim, client, other } = await open();
  await put(client, `${FAST}$RptEna`, 'true');
  expect(await refusal(put(other, `${FAST}$RptEna`, 'false'))).toBe('temporarily-unavailable');
  expect(await refusal(put(client, `${FAST}$IntgPd`, '5'))).toBe('temporarily-unavailable');
  client.connection.close();
  expect(sim.timers.next()).toBe(Infinity);
  expect(await refusal(put(other, `${FAST}$DatSet`, 'F1CTRL/LLN0$Absent'))).toBe('object-value-invalid');
  expect(await refusal(put(other, `${FAST}$RptEna`, 'true'))).toBe('done');
});

test('a buffered one keeps what happens meanwhile, and sends again from an entry', async () => {
  const { client, other } = await open();
  for (const value of ['1', '2', '3']) await put(other, HARMONIC, value);
  await put(client, `${KEPT}$RptEna`, 'true');
  expect(brief(client)).toEqual([['1 1 dchg'], ['1 2 dchg'], ['1 3 dchg']]);
  await client.conclude();
  await put(other, `${KEPT}$EntryID`, '0000000000000002');
  await put(other, `${KEPT}$RptEna`, 'true');
  expect(brief(other)).toEqual([['1 3 dchg']]);
});

test('where the SCL file offers ResvTms, it reserves a buffered one until its client has gone', async () => {
  const services = '<Services><ReportSettings resvTms="true"/></Services>';
  const { call } = bench({ model: 'm' }, SCL.replace('<Private', `${services}<Private`));
  const [client, other] = [await call(), await call()];
  for (const [attribute, value] of [
    ['ResvTms', '60'],
    ['RptEna', 'true'],
    ['RptEna', 'false'],
  ])
    await put(client, `${KEPT}$${attribute}`, value);
  expect(await refusal(put(other, `${KEPT}$RptEna`, 'true'))).toBe('temporarily-unavailable');
  await client.conclude();
  expect((await other.readOne(`${KEPT}$ResvTms`)).value).toBe('0');
  expect(await refusal(put(other, `${KEPT}$RptEna`, 'true'))).toBe('done');
});

test('a client that stops reading costs a bounded buffer, and is told of the overflow', async () => {
  const { client, other } = await open({ window: 256, handOffEvery: 100 });
  await put(client, `${KEPT}$RptEna`, 'true');
  client.connection.hold(true);
  for (let value = 1; value <= 400; value++) await put(other, HARMONIC, String(value));
  client.connection.hold(false);
  const reports = client.reports();
  expect(reports.length).toBeLessThan(300);
  expect(reports.filter(({ overflowed }) => overflowed)).toHaveLength(1);
  expect(reports.at(-1).values[0].result.data.value).toBe('400');
});

test('a report that is larger than a PDU comes in segments', async () => {
  const variables = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`D/v${n}`, `visible-string = value ${n}`]),
  );
  const device = { variables, lists: { 'D/L': Object.keys(variables) }, reports: { 'D/N$RP$r': { list: 'D/L' } } };
  const { call, mirror } = bench({ device, pduSize: 256 });
  const client = await call();
  await put(client, 'D/N$RP$r$RptEna', 'true');
  await put(client, 'D/N$RP$r$GI', 'true');
  expect(brief(client).flat()).toEqual(Array.from({ length: 40 }, (_, n) => `${n} value ${n} gi`));
  expect(Math.max(...mirror.log.map(({ primitive }) => primitive.userData.length))).toBeLessThanOrEqual(256);
});
