// What routers and PADs send and Septet does not. Each form is also put before tshark, where that is installed.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join as joinPath } from 'node:path';
import { bytes } from '@septet/core';
import { encodePdu, esIsDissector } from '@septet/osi/clnp';
import { decodePacket, encodePacket, x25Dissector, x29Dissector } from '@septet/osi/x25';
import { fuzz } from '@septet/sim';
import { describe, expect, test } from 'vitest';
import { judge } from '../support/judges.ts';
import * as build from '../../apps/osi/src/captures/testing/build.ts';

const { ethernet, ipv4, join, only, pcap, tcp, uint } = build;
const decodeFile = (file) => build.decodeFile(file).filter(({ protocol }) => protocol !== 'xot');

function expectToSurviveDamage(dissector, samples) {
  const { accepted, refused } = fuzz((octets) => dissector.dissect(octets), samples, { cases: 5000 });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
}

/** X.25 packets that go one way on one TCP connection, one a frame. */
function overXot(packets, to = 1998) {
  let sequence = 0;
  const records = packets.map((packet) => join('00 00', uint(join(packet).length, 2), packet));
  return pcap(records.map((record) => ipv4(tcp((sequence += record.length) - record.length, record, { to }))));
}

/** One row for each frame, with the values of these fields. */
function tshark(context, file, ...fields) {
  const program = judge(context, 'tshark');
  const directory = mkdtempSync(joinPath(tmpdir(), 'septet-test-'));
  try {
    const path = joinPath(directory, 'capture.pcap');
    writeFileSync(path, file);
    const asked = ['-n', '-r', path, '-T', 'fields', ...['_ws.malformed', ...fields].flatMap((field) => ['-e', field])];
    const env = { ...process.env, WIRESHARK_CONFIG_DIR: directory };
    const rows = execFileSync(program, asked, { env, encoding: 'utf8', stdio: 'pipe' }).split('\n').slice(0, -1);
    expect(rows.filter((row) => !row.startsWith('\t'))).toEqual([]);
    return rows.map((row) => row.split('\t').slice(1));
  } finally {
    rmSync(directory, { recursive: true });
  }
}

const valueOf = ({ fields }, name) => fields.find((field) => field.name === name)?.value;
const summaries = (pdus) => pdus.map(({ summary }) => summary);
const data = (number, content, qualifier = false) =>
  join(qualifier ? '90 01' : '10 01', uint((number % 8) << 1, 1), content);

describe('X.25', () => {
  const setup = (status) => `10 01 f5 81 ${status} 02 0001 03 0102 02 07 07 0a 5330 53312f`;
  const MANAGEMENT = [setup('00'), setup('12'), setup('16'), '10 00 f3 00 02 45 0f', '10 00 f7 7f 00 00 02 45 0f'];
  const CALLS = [
    '90 01 0b 06 06 13 12 34 13 56 78 00',
    '90 01 0b 11 00 13 12 34 56 78 90 12 34 50 00',
    'a0 01 0b 03 05 20 92 14 56 00',
    '90 01 0f 06 00 13 12 34 00',
  ];

  test.each([1998, 4000])('PVC set-up and registration packets are read on port %i', (port) => {
    const pdus = decodeFile(overXot([...MANAGEMENT, data(0, '41')], port));
    expect(summaries(pdus)).toEqual([
      'PVC-SETUP channel 1 S0 PVC 1 to S1/ PVC 258, waiting to connect',
      'PVC-SETUP channel 1 S0 PVC 1 to S1/ PVC 258, connected',
      'PVC-SETUP channel 1 S0 PVC 1 to S1/ PVC 258, no such PVC',
      'REGISTRATION channel 0',
      'REGISTRATION-CONFIRMATION channel 0',
      'DATA channel 1 P(S) 0 P(R) 0',
    ]);
  });

  test('tshark finds the same in them', (context) => {
    const file = overXot(MANAGEMENT);
    const names = {
      resp_lcn: 'responder channel',
      send_out_window: 'outgoing window',
      resp_itf_name: 'responder interface',
    };
    const rows = tshark(context, file, 'x25.type', ...Object.keys(names).map((name) => `xot.pvc.${name}`));
    expect(rows.map(([type]) => type)).toEqual(['0xf5', '0xf5', '0xf5', '0xf3', '0xf7']);
    expect(decodeFile(file).map((pdu) => Object.values(names).map((name) => String(valueOf(pdu, name) ?? '')))).toEqual(
      rows.map((row) => row.slice(1)),
    );
  });

  const addressesIn = (file) =>
    decodeFile(file).map((pdu) => ['called', 'calling'].map((end) => valueOf(pdu, `${end} address`) ?? ''));

  test('with the A bit, an address begins with its type and numbering plan', () => {
    expect(addressesIn(overXot(CALLS))).toEqual([
      ['131234', '135678'],
      ['13123456789012345', ''],
      ['209', '21456'],
      ['131234', ''],
    ]);
    const call = decodePacket(bytes(CALLS[0]));
    expect(call).toMatchObject({
      calledAddress: '1234',
      callingAddress: '5678',
      addressTypes: { called: '13', calling: '13' },
    });
    expect(encodePacket(call, call)).toEqual(bytes(CALLS[0]));
  });

  test('tshark finds the same addresses', (context) => {
    const file = overXot(CALLS);
    expect(addressesIn(file)).toEqual(tshark(context, file, 'x25.called_address', 'x25.calling_address'));
  });

  test('CLNP is found in a call that began before the capture', () => {
    const header = { type: 'DT', lifetime: 30, errorReport: false, checksummed: true, options: [] };
    const pdu = encodePdu({ ...header, destination: bytes('49 01'), source: bytes('49 02') }, bytes('04 61 00 01 00'));
    expect(decodeFile(overXot([data(3, pdu)])).map(({ protocol, type }) => `${protocol} ${type}`)).toEqual([
      'x25 DATA',
      'clnp DT',
      'cotp AK',
    ]);
  });

  test('a damaged packet is dissected or refused', () => {
    expectToSurviveDamage(x25Dissector, [...MANAGEMENT, ...CALLS].map(bytes));
  });
});

describe('X.29', () => {
  const CALL = '10 01 0b 00 00 01 00 00 00';
  const MESSAGES = [
    ['00 02 01 8b 02', 'PARAMETER-INDICATION 2:1 11 invalid'],
    ['01', 'INVITATION-TO-CLEAR'],
    ['02 02 00 03 7e', 'SET 2:0 3:126'],
    ['03 08 01', 'INDICATION-OF-BREAK 8:1'],
    ['04', 'READ'],
    ['04 01 00 0d 00', 'READ 1 13'],
    ['05 02 09', 'ERROR unknown message code'],
    ['06 02 01', 'SET-AND-READ 2:1'],
    ['07 05 12 34 50 00', 'RESELECTION to 12345'],
    ['08 06 13 12 34 00', 'RESELECTION-WITH-TOA-NPI to 131234'],
  ];
  const packets = MESSAGES.map(([message], index) => data(index, message, true));
  const file = overXot([CALL, ...packets, data(MESSAGES.length, '52 31 3e')]);

  test('a call names it, and every message is read', () => {
    const pdus = decodeFile(file);
    expect(pdus[0].summary).toBe('CALL channel 1 for X.29');
    expect(summaries(only('x29', pdus))).toEqual([...MESSAGES.map(([, summary]) => summary), 'DATA']);
    expect(pdus.at(-1).data).toEqual(bytes('52 31 3e'));
  });

  test('tshark finds the same messages', (context) => {
    const rows = tshark(context, file, 'x29.msg_code', 'x29.value').slice(1, -1);
    const values = ({ fields }) => fields.filter(({ name }) => name.startsWith('parameter')).map(({ value }) => value);
    expect(rows.map(([code]) => Number(code))).toEqual(MESSAGES.map(([message]) => bytes(message)[0]));
    const ours = only('x29', decodeFile(file)).map((pdu) => values(pdu).join());
    for (const index of [0, 2, 5, 7]) expect(ours[index]).toBe(rows[index][1]);
  });

  test('a message may span packets, and is found without its call; other qualified data is left alone', () => {
    const pdus = decodeFile(overXot(['90 01 10 02 02', data(1, '00', true), data(2, 'ff 93', true)]));
    expect(summaries(only('x29', pdus))).toEqual(['SET 2:0']);
    expect(only('x29', decodeFile(overXot([CALL, data(0, '02 02', true)])))).toMatchObject([
      { error: 'The last parameter has no value' },
    ]);
  });

  test('a damaged message is dissected or refused', () => {
    expectToSurviveDamage(
      x29Dissector,
      MESSAGES.map(([message]) => bytes(message)),
    );
  });
});

describe('ES-IS', () => {
  const pdu = (type, rest) => join('82', uint(9 + join(rest).length, 1), '01 00', type, '012c 0000', rest);
  const PDUS = [
    [pdu('02', '01 04 49000101'), 'ESH ES hello from 49.0001.01'],
    [pdu('02', '02 04 49000101 04 49000102 cd 01 03'), 'ESH ES hello from 49.0001.01 and 1 more'],
    [pdu('04', '04 49000200 c6 02 003c'), 'ISH IS hello from 49.0002.00'],
    [pdu('06', '04 49000301 06 020000000009 04 49000400 e1 02 ffff'), 'RD redirect 49.0003.01 to 02:00:00:00:00:09'],
    [pdu('06', '04 49000301 06 020000000009 00'), 'RD redirect 49.0003.01 to 02:00:00:00:00:09'],
  ];
  const onLan = (units) =>
    pcap(
      units.map((unit) => ethernet(uint(3 + unit.length, 2), 'fe fe 03', unit, new Uint8Array(20))),
      { linkType: 1 },
    );
  const units = PDUS.map(([octets]) => octets);

  test.each([
    ['a LAN', onLan(units)],
    ['X.25', overXot(['10 01 0b 00 00 81', ...units.map((unit, index) => data(index, unit))])],
    [
      'Cisco HDLC',
      pcap(
        units.map((unit, index) => join('8f 00 fefe', index % 2 ? '00' : '', unit)),
        { linkType: 104 },
      ),
    ],
  ])('every PDU is read on %s', (_name, file) => {
    const pdus = only('esis', decodeFile(file));
    expect(summaries(pdus)).toEqual(PDUS.map(([, summary]) => summary));
    expect([valueOf(pdus[2], 'suggested configuration timer'), valueOf(pdus[3], 'network entity title')]).toEqual([
      60,
      '49.0004.00',
    ]);
  });

  test('tshark finds the same types and times, and agrees on the checksum', (context) => {
    const checked = bytes('82 0e 01 00 04 01 2c b6 37 04 49 00 02 00');
    const file = onLan([...units, checked, checked.with(12, 3)]);
    const rows = tshark(context, file, 'esis.type', 'esis.htime', 'esis.chksum.status');
    const ours = only('esis', decodeFile(file));
    const theirs = rows.map(([type, time]) => [{ 2: 'ESH', 4: 'ISH', 6: 'RD' }[type], Number(time)]);
    expect(ours.slice(0, -1).map((each) => [each.type, valueOf(each, 'holding time')])).toEqual(theirs.slice(0, -1));
    expect([rows.at(-2)[2], rows.at(-1)[2], ours.at(-1).error]).toEqual(['1', '0', 'The checksum is wrong']);
  });

  test('a damaged PDU is dissected or refused', () => {
    expectToSurviveDamage(esIsDissector, units);
  });
});
