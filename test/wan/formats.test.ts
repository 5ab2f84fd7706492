import { execFileSync } from 'node:child_process';
import { bytes, EMPTY } from '@septet/core';
import { encodeFrame } from '@septet/osi/lapb';
import { encodeBlock } from '@septet/osi/t70';
import { encodePacket } from '@septet/osi/x25';
import { expect, test } from 'vitest';
import { judge } from '../support/judges.ts';
import { useWorkspace } from '../support/network.ts';
import { writeCapture } from './pcap.ts';

const workspace = useWorkspace();

const frame = (fields) => encodeFrame({ address: 1, pollFinal: false, ...fields }, 8).subarray(0, -2);
const packet = (content, channel = 5, modulo = 8) =>
  frame({ name: 'I', sendSequence: 0, receiveSequence: 0, information: encodePacket(content, { channel, modulo }) });
const data = { name: 'DATA', qualifier: false, delivery: false, more: false, sendSequence: 0, receiveSequence: 0 };
const block = (fields) => packet({ ...data, userData: encodeBlock(fields) });
const facilities = { packetSize: { fromCalled: 256, fromCalling: 1024 }, window: { fromCalled: 3, fromCalling: 7 } };
const call = { calledAddress: '12345', callingAddress: '678', facilities, userData: EMPTY };

/** No specification that we have gives these codes, so an outside reader confirms each. */
const MEANT = [
  ...['SABM', 'SABME', 'DISC'].map((name) => [frame({ name, pollFinal: true }), `func=${name}`]),
  ...['UA', 'DM'].map((name) => [frame({ name, address: 3, pollFinal: true }), `func=${name}`]),
  [frame({ name: 'FRMR', address: 3, information: bytes('00 00 01') }), 'func=FRMR'],
  ...['RR', 'RNR', 'REJ'].map((name) => [frame({ name, receiveSequence: 6 }), `func=${name}, N\\(R\\)=6`]),
  [packet({ name: 'RESTART', cause: 7, diagnostic: 0 }, 0), 'Network Operational'],
  [packet({ name: 'RESTART-CONFIRMATION' }, 0), 'Restart confirmation'],
  [packet({ name: 'DIAGNOSTIC', diagnostic: 36, header: bytes('10 09 0b') }, 0), 'Diagnostic: Packet on unassigned LC'],
  [packet({ name: 'CALL', ...call }), 'called DTE: 256.*calling DTE: 1024.*called DTE: 3.*calling DTE: 7'],
  [packet({ name: 'CALL-ACCEPTED', ...call }), 'Called address: 12345.*Calling address: 678'],
  [
    block({ name: 'TCR', sourceReference: 1, blockSize: 1024, calledExtension: bytes('37') }),
    'CR Connect Request.*TPDU size: 1024.*Destination TSAP: 7',
  ],
  [
    block({ name: 'TCC', destinationReference: 1, sourceReference: 0, cause: 3 }),
    'DR Disconnect Request.*Address unknown',
  ],
  [
    block({ name: 'TBR', destinationReference: 1, cause: 2, rejected: bytes('02 30') }),
    'ER TPDU Error.*Invalid TPDU type',
  ],
  [packet({ name: 'RNR', receiveSequence: 3 }), 'P\\(R\\): 3.*RNR'],
  [packet({ name: 'RR', receiveSequence: 100 }, 6, 128), 'P\\(R\\): 100'],
  // tshark 4.0 exchanges the labels P(S) and P(R) in a data packet of modulo 128, so both are the same here.
  [
    packet({ ...data, more: true, sendSequence: 99, receiveSequence: 99, userData: new Uint8Array(128) }, 6, 128),
    '99.*99.*More data',
  ],
  [packet({ name: 'INTERRUPT', userData: bytes('41') }, 7), 'Packet Type: Interrupt'],
  [packet({ name: 'INTERRUPT-CONFIRMATION' }, 7), 'Interrupt Confirmation'],
  [packet({ name: 'RESET', cause: 5, diagnostic: 1 }), 'Local Procedure Error.*Invalid P\\(S\\)'],
  [packet({ name: 'RESET-CONFIRMATION' }), 'Reset Confirmation'],
  [packet({ name: 'CLEAR', cause: 13, diagnostic: 67 }), 'Not Obtainable.*Invalid called DTE address'],
  [packet({ name: 'CLEAR-CONFIRMATION' }), 'Clear Confirmation'],
];

test('tshark reads each kind of frame, packet and block as we meant it', async (context) => {
  const file = writeCapture(
    context,
    workspace.path('kinds.pcapng'),
    MEANT.map(([octets]) => ['O', octets]),
    '-P',
    'lapb',
  );
  const options = ['-n', '-V', '-r', file, '-o', 'x25.payload_check_data:TRUE'];
  const frames = execFileSync(judge(context, 'tshark'), options, { encoding: 'utf8', stdio: 'pipe' })
    .split(/^Frame \d+:/m)
    .slice(1);
  expect(frames).toHaveLength(MEANT.length);
  MEANT.forEach(([, meaning], index) => expect.soft(frames[index]).toMatch(new RegExp(meaning, 'is')));
  expect(frames.filter((text) => /malformed/i.test(text))).toEqual([]);
});
