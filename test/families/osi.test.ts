import { randomBytes } from 'node:crypto';
import { AccessPoint } from '@septet/bus';
import { bytes } from '@septet/core';
import { DEFAULT_FORMAT, readRecords, writeRecords } from '@septet/osi/codecs/data-syntax';
import { presentationService } from '@septet/primitives/presentation';
import { sessionService } from '@septet/primitives/session';
import { beforeAll, expect, test } from 'vitest';
import {
  primitive as presentationPrimitive,
  proposing,
} from '../../libs/protocols/osi/presentation/src/testing/pair.ts';
import { primitive as sessionPrimitive } from '../../libs/protocols/osi/session/src/testing/pair.ts';
import { useNetwork } from '../support/network.ts';

const LAYERS = {
  session: [sessionService, sessionPrimitive, (name) => ({ calledAddress: new TextEncoder().encode(name) })],
  presentation: [presentationService, presentationPrimitive, (name) => ({ calledUser: name })],
};

const network = useNetwork('osi-lan');
let bus;
let calls = 0;
beforeAll(async () => void (bus = await network.connect()));

const at = (host, layer) => AccessPoint.above(bus, host, layer, LAYERS[layer][0]);

function drive(connection, build) {
  return {
    connection,
    issue: (name, parameters = {}) => connection.send(build(name, parameters)),
    async hears(name, parameters = {}) {
      const primitive = await connection.next();
      expect(primitive).toMatchObject({ name: build(name).name, ...parameters });
      return primitive;
    },
  };
}

/** Connects two programs that listen beside the stack's own upper layers. */
async function open(layer, request = {}) {
  const [, build, addressed] = LAYERS[layer];
  const name = `test-${++calls}`;
  let take;
  const called = new Promise((resolve) => (take = resolve));
  const stop = await at('beta', layer).listen(take, name);
  const alpha = drive(at('alpha', layer).connect(build('CONNECT.request', { ...addressed(name), ...request })), build);
  const beta = drive(await called, build);
  await stop();
  await beta.hears('CONNECT.indication', { callingHost: 'alpha' });
  beta.issue('CONNECT.response');
  await alpha.hears('CONNECT.confirm');
  return { alpha, beta };
}

/** A confirmed service, from request to confirm. */
async function exchange(requester, responder, service, request = {}, response = {}) {
  requester.issue(`${service}.request`, request);
  await responder.hears(`${service}.indication`);
  responder.issue(`${service}.response`, response);
  return requester.hears(`${service}.confirm`);
}

async function release(requester, responder) {
  await exchange(requester, responder, 'RELEASE');
  expect([await requester.connection.next(), await responder.connection.next()]).toEqual([undefined, undefined]);
}

test('SES-10 subset A carries a large SSDU and expedited data', async () => {
  const { alpha, beta } = await open('session', { subset: 'a' });
  const userData = randomBytes(200_000);
  alpha.issue('DATA.request', { userData });
  beta.issue('EXPEDITED.request', { userData: bytes('21') });
  await alpha.hears('EXPEDITED.indication', { userData: bytes('21') });
  expect(userData.equals((await beta.hears('DATA.indication')).userData)).toBe(true);
  await release(beta, alpha);
});

test('SES-14 subset B cancels one quarantine unit and delivers the next', async () => {
  const { alpha, beta } = await open('session', { subset: 'b', quarantineSize: 128 });
  alpha.issue('DATA.request', { userData: bytes('41') });
  alpha.issue('QUARANTINE-CANCEL.request');
  alpha.issue('DATA.request', { userData: bytes('42') });
  alpha.issue('QUARANTINE-DELIVER.request');
  await beta.hears('DATA.indication', { userData: bytes('42') });
  expect(await exchange(alpha, beta, 'RELEASE', {}, { result: 'reject' })).toMatchObject({ result: 'reject' });
  await release(alpha, beta);
});

test('SES-15 subset C keeps many small SSDUs in order, synchronizes and restarts', async () => {
  const { alpha, beta } = await open('session');
  const sent = Array.from({ length: 5000 }, (_, index) => index & 0xff);
  for (const octet of sent) alpha.issue('DATA.request', { userData: new Uint8Array(100).fill(octet) });
  const received = [];
  while (received.length < sent.length) received.push((await beta.connection.next()).userData[99]);
  expect(received).toEqual(sent);

  expect(await exchange(alpha, beta, 'END-DU')).toMatchObject({ serialNumber: 0 });
  await exchange(alpha, beta, 'SYNC', { type: 'urgent' }, { serialNumber: 1 });
  const restart = { type: 'restart', serialNumber: 1, tokens: { terminate: 'initiator' } };
  expect(await exchange(beta, alpha, 'RESYNC', restart)).toMatchObject({ serialNumber: 1 });
  await release(beta, alpha);
});

test('SES-17 subset D takes turns', async () => {
  const { alpha, beta } = await open('session', { subset: 'd' });
  const tokens = ['data'];
  beta.issue('PLEASE.request', { tokens });
  await alpha.hears('PLEASE.indication', { tokens });
  alpha.issue('TOKENS-GIVE.request', { tokens });
  await beta.hears('TOKENS-GIVE.indication', { tokens });
  beta.issue('DATA.request', { userData: bytes('41') });
  await alpha.hears('DATA.indication', { userData: bytes('41') });
  await release(alpha, beta);
});

test('subset E sends typed data against the turn', async () => {
  const { alpha, beta } = await open('session', { subset: 'e' });
  beta.issue('TYPED-DATA.request', { userData: bytes('41') });
  await alpha.hears('TYPED-DATA.indication', { userData: bytes('41') });
  await exchange(alpha, beta, 'SYNC', {}, { serialNumber: 0 });
  alpha.issue('DISCONNECT.request', { userData: bytes('07') });
  await beta.hears('DISCONNECT.indication', { userData: bytes('07') });
});

test('PRE-11 records keep their values between unlike hosts, after a negotiation with a lent token', async () => {
  const { alpha, beta } = await open('presentation', { compression: true, session: { subset: 'd' } });
  const fields = [
    { type: 'character', size: 8 },
    { type: 'signedBinary', size: 31 },
    { type: 'signedDecimal', size: 7 },
    { type: 'floating', size: 14 },
  ];
  const mini = { fields, localFormat: { ...DEFAULT_FORMAT, byteOrder: 'little' } };
  const localFormat = { characters: 'ebcdic', byteOrder: 'big', decimal: 'packed', floating: 'hexadecimal' };
  const mainframe = { fields, localFormat };
  alpha.issue('DATA-IMAGE.request', mini);
  beta.issue('DATA-IMAGE.request', mainframe);
  const proposal = proposing({ character: [1], signedBinary: [], signedDecimal: [1, 0], floating: [] });
  await exchange(alpha, beta, 'PERFORM-NEGOTIATION', proposal);

  const records = [
    ['Genève  ', -70000n, 1234567n, Math.PI],
    ['        ', 0n, -1n, -1e-30],
  ];
  alpha.issue('DATA.request', { formattedData: writeRecords(mini, records) });
  expect(readRecords(mainframe, (await beta.hears('DATA.indication')).formattedData)).toEqual(records);
  await release(alpha, beta);
});

test('PRE-7 a program that goes away is explained to its peer', async () => {
  const { alpha, beta } = await open('presentation', { subset: 'dpA' });
  alpha.connection.close();
  const explanation = 'the presentation layer on alpha lost the service or program above it';
  await beta.hears('ABORT.indication', { explanation });
});

test.each(['session', 'presentation'])('connect and listen pipe octets through the %s layer', async (layer) => {
  const input = randomBytes(100_000);
  const listener = network.start(['listen', `beta/${layer}`]);
  await listener.waitFor(/listening/i);
  expect(await network.run(['connect', `alpha/${layer}`, 'beta'], { input })).toMatchObject({ code: 0 });
  expect(input.equals((await listener.done).output)).toBe(true);
});
