// Recorded clients against our device, and recorded devices against our client, through all four layers.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { layers } from '@septet/api';
import { bytes, dissect, EMPTY, toHex } from '@septet/core';
import { decodePdu, encodePdu, mmsDissector, parseValue, readReport, simple } from '@septet/iso/mms';
import { transportService } from '@septet/primitives/transport';
import { Simulator } from '@septet/sim';
import { describe, expect, test } from 'vitest';
import { clientOn, configure } from '../../libs/protocols/iso/mms/src/testing/bench.ts';
import { SCL } from '../../libs/protocols/iso/mms/src/testing/scl.ts';
import { judge, recording } from '../support/judges.ts';

const tshark = (context, ...parameters) =>
  execFileSync(judge(context, 'tshark'), parameters, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] });

const recorded = new Map();

/** The TSDUs of each connection of a recording, cut from its TCP payloads without any code of ours. */
function connectionsIn(context, name) {
  const fields = ['tcp.stream', 'tcp.dstport', 'tcp.payload'].flatMap((field) => ['-e', field]);
  const path = recording(context, name);
  if (!recorded.has(name))
    recorded.set(name, tshark(context, '-r', path, '-Y', 'tcp.len>0', '-T', 'fields', ...fields));
  const connections = [];
  for (const [stream, port, payload] of recorded
    .get(name)
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))) {
    const connection = (connections[stream] ??= { tsdus: [], held: {} });
    const held = (connection.held[port] ??= { stream: Buffer.alloc(0), pieces: [] });
    held.stream = Buffer.concat([held.stream, bytes(payload)]);
    while (held.stream.length >= 4 && held.stream.length >= held.stream.readUInt16BE(2)) {
      const tpkt = held.stream.subarray(0, held.stream.readUInt16BE(2));
      held.stream = held.stream.subarray(tpkt.length);
      if (tpkt[5] !== 0xf0) continue;
      held.pieces.push(tpkt.subarray(7));
      if (tpkt[6] & 0x80)
        connection.tsdus.push({ fromClient: port === '102', octets: Buffer.concat(held.pieces.splice(0)) });
    }
  }
  return connections.map(({ tsdus }) => tsdus);
}

/** The MMS PDU in a TSDU of the data phase: after two SPDUs, in the only value of a PPDU. */
function pduIn(tsdu) {
  let at = 4;
  const enter = () => (at += tsdu[at + 1] & 0x80 ? 2 + (tsdu[at + 1] & 0x7f) : 2);
  enter();
  enter();
  at += 3;
  enter();
  return Uint8Array.from(tsdu.subarray(at));
}

function addStack(sim, host, options = {}, file, acse = {}) {
  let over = `${host}/transport`;
  for (const name of ['iso-session', 'iso-presentation', 'acse', 'mms']) {
    const layer = layers.find((each) => each.name === name);
    const own = () => layer.configure(layer.options.parse(name === 'acse' ? acse : {}), { self: { host, name } });
    sim.add(`${host}/${name}`, layer, { config: name === 'mms' ? configure(options, file) : own(), over });
    over = `${host}/${name}`;
  }
}

const dataOf = (connection) =>
  connection.take().flatMap(({ name, userData }) => (name.includes('DATA') ? [userData] : []));

/** Plays the client's side of a recording to a device, and gives what the device said. */
function playClient(tsdus, device, acse) {
  const sim = new Simulator({ handOffEvery: 1 });
  const below = sim.provider('ied/transport', transportService);
  addStack(sim, 'ied', { device }, undefined, acse);
  const addresses = {
    calledAddress: 'ied',
    callingAddress: 'client',
    calledTsap: bytes('0001'),
    callingTsap: bytes('0001'),
  };
  const connection = below.connect({ name: 'T-CONNECT.indication', ...addresses, expedited: false, userData: EMPTY });
  for (const { fromClient, octets } of tsdus)
    if (fromClient) connection.send({ name: 'T-DATA.indication', userData: octets });
  sim.advance(6000);
  const [first, ...rest] = dataOf(connection);
  return { accepted: first[0] === 14, answers: rest.map(pduIn) };
}

const saidBy = (tsdus, isClient) =>
  tsdus
    .filter(({ fromClient }) => fromClient === isClient)
    .slice(1)
    .map(({ octets }) => pduIn(octets));
const hex = (pdus) => pdus.map((pdu) => toHex(pdu));

const DOMAIN = 'simpleIOGenericIO';
const SWITCHES = [1, 2, 3, 4].map((number) => `${DOMAIN}/GGIO1$ST$SPCSO${number}$stVal`);

describe('a recorded client', () => {
  test('browses and reads our device, and gets the answers that the recorded one gave', (context) => {
    const connections = connectionsIn(context, 'mms-browse-read.pcap');
    const { names } = decodePdu(saidBy(connections[4], false)[0]);
    const leaves = names.filter(
      (name) => !name.includes('$MX$AnIn1$') && !names.some((other) => other.startsWith(`${name}$`)),
    );
    const variables = {
      [`${DOMAIN}/GGIO1$MX$AnIn1$mag$f`]: 'float32 = 0.93203914',
      [`${DOMAIN}/GGIO1$MX$AnIn1$q`]: 'bit-string(13)',
      [`${DOMAIN}/GGIO1$MX$AnIn1$t`]: 'utc-time = 2026-12-25T06:16:05.591Z',
      ...Object.fromEntries(leaves.map((name) => [`${DOMAIN}/${name}`, 'boolean'])),
    };
    expect(names.length).toBeGreaterThan(300);
    for (const tsdus of connections) {
      const { accepted, answers } = playClient(tsdus, {
        vendor: 'MZ',
        model: 'basic io',
        revision: '1.4.2',
        variables,
      });
      // Ours has no clock whose quality it could give, and sorts names by their character codes.
      const sorted = (pdu) => (pdu.length > 1000 ? encodePdu({ ...decodePdu(pdu), names: names.toSorted() }) : pdu);
      const expected = hex(saidBy(tsdus, false).map(sorted)).map((pdu) =>
        pdu.replace(/(?<=91086b2e0a25974bc6)80$/, '00'),
      );
      expect([accepted, hex(answers)]).toEqual([true, expected]);
    }
  });

  test('writes, enables a control block, and gets its two reports', (context) => {
    const [tsdus] = connectionsIn(context, 'mms-write-report.pcap');
    const { answers } = playClient(tsdus, {
      variables: {
        [`${DOMAIN}/GGIO1$MX$AnIn1$mag$f`]: 'float32 = 0.8912074',
        [`${DOMAIN}/GGIO1$DC$NamPlt$vendor`]: 'visible-string',
        ...Object.fromEntries(SWITCHES.map((name) => [name, 'boolean'])),
      },
      lists: { [`${DOMAIN}/LLN0$Events`]: SWITCHES },
      reports: { [`${DOMAIN}/LLN0$RP$EventsRCB01`]: { list: `${DOMAIN}/LLN0$Events` } },
    });
    const theirs = saidBy(tsdus, false);
    // The fourth answer has the control block's own settings.
    expect(hex(answers.slice(0, 6).toSpliced(3, 1))).toEqual(hex(theirs.slice(0, 6).toSpliced(3, 1)));
    const kinds = (pdu) => decodePdu(pdu).results[0].data.items.map(({ kind }) => kind);
    expect(kinds(answers[3])).toEqual(kinds(theirs[3]));
    const reports = (pdus) => pdus.slice(6).map((pdu) => ({ ...readReport(decodePdu(pdu)), id: '', time: '' }));
    expect(reports(answers)).toEqual(reports(theirs));
    expect(reports(answers)).toHaveLength(2);
  });

  test('of TASE.2 is accepted, and has each request answered', (context) => {
    const [tsdus] = connectionsIn(context, 'mms.pcap');
    const { accepted, answers } = playClient(tsdus, {
      variables: { 'BELLEVUE/Bilateral_Table_ID': 'visible-string = 1' },
    });
    const idsOf = (pdus, kind) =>
      pdus.map(decodePdu).flatMap(({ name, invokeId }) => (kind.test(name) ? invokeId : []));
    expect([accepted, idsOf(answers, /confirm|ERROR/)]).toEqual([true, idsOf(saidBy(tsdus, true), /request/)]);
    expect(decodePdu(answers.find((pdu) => decodePdu(pdu).name === 'M-READ.confirm')).results[0].data.value).toBe('1');
  });

  test('without the password is refused', (context) => {
    const [tsdus] = connectionsIn(context, 'mms-refused-login.pcap');
    const device = { variables: { a: 'boolean' } };
    expect([playClient(tsdus, device).accepted, playClient(tsdus, device, { password: 'x' }).accepted]).toEqual([
      true,
      false,
    ]);
  });
});

/** Has our client ask what the recorded one asked, and plays the device's side. Gives what the client's user got. */
function playDevice(tsdus) {
  const sim = new Simulator({ handOffEvery: 1 });
  const below = sim.provider('scada/transport', transportService);
  addStack(sim, 'scada');
  const user = sim.user('scada/mms').connect({ name: 'M-INITIATE.request', calledHost: 'ied' });
  const [connection] = below.accepted;
  connection.send({ name: 'T-CONNECT.confirm', expedited: false, userData: EMPTY });
  const asked = [];
  for (const [index, { fromClient, octets }] of tsdus.entries()) {
    connection.take();
    if (!fromClient) connection.send({ name: 'T-DATA.indication', userData: octets });
    if (!fromClient || index === 0 || octets[0] !== 1 || !decodePdu(pduIn(octets)).name.endsWith('.request')) continue;
    user.send(decodePdu(pduIn(octets)));
    asked.push([decodePdu(pduIn(dataOf(connection)[0])), decodePdu(pduIn(octets))]);
  }
  expect(asked.map(([ours]) => ours)).toEqual(asked.map(([, theirs]) => theirs));
  return { user, connection };
}

describe('a recorded device', () => {
  test.for(['mms-browse-read.pcap', 'mms-write-report.pcap', 'mms.pcap'])(
    'of %s has every answer and report taken',
    (name, context) => {
      for (const tsdus of connectionsIn(context, name)) {
        const [confirm, ...rest] = playDevice(tsdus).user.take();
        expect(confirm).toMatchObject({ name: 'M-INITIATE.confirm', services: expect.arrayContaining(['read']) });
        const said = saidBy(tsdus, false).map(decodePdu);
        expect(rest).toEqual(said.filter((pdu) => !pdu.name.endsWith('.request')));
      }
    },
  );

  test('gives the value that tshark reads', (context) => {
    const [, read] = playDevice(connectionsIn(context, 'mms-write-report.pcap')[0]).user.take();
    expect(Number(read.results[0].data.value).toFixed(6)).toBe('0.891207');
  });

  test('that refuses the password gives that cause', (context) => {
    const { user } = playDevice(connectionsIn(context, 'acse-refuse.pcapng')[0]);
    expect(user.take()).toMatchObject([
      { name: 'M-INITIATE.confirm', explanation: expect.stringMatching(/authentication/) },
    ]);
  });
});

test('tshark finds no malformed frame in our own traffic', async (context) => {
  const sim = new Simulator();
  const mirror = sim.mirror(transportService, 'scada/transport', 'ied/transport');
  addStack(sim, 'scada');
  addStack(sim, 'ied', { model: 'm' }, SCL, { password: 'open' });
  const user = sim.user('scada/mms');
  const call = (password) => clientOn(user.connect({ name: 'M-INITIATE.request', calledHost: 'ied', password }));
  await expect(call('wrong')).rejects.toThrow(/authentication/);
  const client = await call('open');
  const [block, command] = ['F1CTRL/LLN0$BR$Kept', 'F1CTRL/Q0CSWI1$CO$Pos$Oper'];
  await client.request('M-IDENTIFY.request', {});
  await client.request('M-STATUS.request', {});
  for (const domain of await client.names('domain')) await client.names('namedVariable', domain);
  await client.read({
    variables: [
      'F1CTRL/LLN0',
      'F1CTRL/Q0CSWI1',
      'Meter/MHAI1$MX$HA$phsA(1)$mag$f',
      'Meter/MHAI1$MX$HA$phsA(0-1)',
      'absent',
    ],
  });
  await client.request('M-DEFINE-NAMED-VARIABLE-LIST.request', {
    list: '@L',
    variables: await client.membersOf('F1CTRL/LLN0$Status'),
  });
  await client.request('M-DELETE-NAMED-VARIABLE-LIST.request', { lists: ['@L'] });
  await client.write(`${block}$RptEna`, simple('boolean', true));
  await client.write(command, parseValue(await client.typeOf(command), ['true', '1'], command));
  await Promise.all([
    client.typeOf(block),
    client.typeOf('Meter/MHAI1'),
    client.typeOf('Meter/MHAI1$MX$HA$phsA'),
    client.typeOf('F1CTRL/Q0CSWI1'),
    client.typeOf('F1CTRL/Q0CSWI1$ST$Pos$t'),
    client.files(),
  ]);
  await expect(client.openFile('absent')).rejects.toThrow('file-non-existent');
  await client.conclude();
  (await call('open')).connection.send({ name: 'M-ABORT.request' });

  const directory = mkdtempSync(join(tmpdir(), 'septet-test-'));
  context.onTestFinished(() => rmSync(directory, { recursive: true }));
  const tsdus = mirror.log.filter(({ primitive }) => primitive.name === 'T-DATA.request');
  const dump = tsdus.map(({ from, primitive: { userData } }) => {
    const tpkt = Buffer.concat([bytes('0300 0000 02f080'), userData]);
    tpkt.writeUInt16BE(tpkt.length, 2);
    return `${from === 'scada/transport' ? 'I' : 'O'}\n0000 ${toHex(tpkt, ' ')}\n`;
  });
  const [text, capture] = [join(directory, 'dump.txt'), join(directory, 'own.pcapng')];
  writeFileSync(text, dump.join(''));
  execFileSync(judge(context, 'text2pcap'), ['-q', '-D', '-T', '50000,102', text, capture], { stdio: 'ignore' });
  const fields = ['frame.protocols', '_ws.malformed', '_ws.expert.message'].flatMap((field) => ['-e', field]);
  const frames = tshark(context, '-r', capture, '-T', 'fields', ...fields)
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
  expect(frames).toHaveLength(tsdus.length);
  expect(frames.filter(([protocols]) => protocols.includes(':mms')).length).toBeGreaterThan(35);
  expect(
    frames.map((frame, index) => [index + 1, ...frame]).filter(([, , malformed, expert]) => malformed || expert),
  ).toEqual([]);
});

test.for(['mms-browse-read.pcap', 'mms-write-report.pcap', 'mms.pcap'])(
  'the dissector names the variables and values that tshark does in %s',
  (name, context) => {
    const flatten = (fields) => fields.flatMap((field) => [field, ...flatten(field.children ?? [])]);
    const pdus = connectionsIn(context, name).flatMap((tsdus) => tsdus.filter(({ octets }) => octets[0] === 1));
    const ours = pdus.flatMap(({ octets }) => flatten(dissect(mmsDissector, pduIn(octets)).fields));
    const own = (...names) => ours.filter((field) => names.includes(field.name)).map(({ value }) => String(value));
    const keys = ['itemId', 'Identifier', 'data.visible-string', 'integer', 'unsigned', 'floating_point', 'invokeID'];
    const fields = keys.flatMap((key) => ['-e', `mms.${key}`]);
    const frames = JSON.parse(tshark(context, '-r', recording(context, name), '-Y', 'mms', '-T', 'json', ...fields));
    const their = (key) => frames.flatMap(({ _source }) => _source.layers[`mms.${key}`] ?? []);
    const floatOf = (octets) =>
      String(Number(Buffer.from(octets.replaceAll(':', ''), 'hex').readFloatBE(1).toFixed(6)));

    const items = own('variable', 'variableListName').flatMap((variable) => variable.split('/')[1] ?? []);
    expect(items.length).toBeGreaterThan(0);
    expect(items).toEqual(their('itemId'));
    expect(own('identifier')).toEqual(their('Identifier'));
    expect(own('visible-string')).toEqual(their('data.visible-string'));
    expect([own('integer'), own('unsigned'), own('invokeID')]).toEqual(['integer', 'unsigned', 'invokeID'].map(their));
    expect(own('floating-point')).toEqual(their('floating_point').map(floatOf));
  },
);
