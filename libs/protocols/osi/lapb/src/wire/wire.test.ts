import { bytes, dissect } from '@septet/core';
import { expect, test } from 'vitest';
import { decodeFrame, encodeFrame, frameDissector, lapbDissector, recordedLapbDissector } from '../index.ts';
import { decodeContent } from './decode.ts';

test.each([
  ['01 3f eb df', { name: 'SABM', address: 1, pollFinal: true }],
  ['01 73 83 57', { name: 'UA', address: 1, pollFinal: true }],
])('T70-15 %s is a frame with its check sequence', (hex, frame) => {
  expect(decodeFrame(bytes(hex), 8)).toEqual(frame);
  expect(encodeFrame(frame, 8)).toEqual(bytes(hex));
});

test.each([
  [8, '03 2f', { name: 'SABM' }],
  [8, '03 6f', { name: 'SABME' }],
  [8, '03 63', { name: 'UA' }],
  [8, '03 43', { name: 'DISC' }],
  [8, '03 1f', { name: 'DM', pollFinal: true }],
  [8, '03 87 01 02 03', { name: 'FRMR', information: bytes('01 02 03') }],
  [8, '03 41', { name: 'RR', receiveSequence: 2 }],
  [8, '03 f5', { name: 'RNR', receiveSequence: 7, pollFinal: true }],
  [8, '03 09', { name: 'REJ', receiveSequence: 0 }],
  [128, '03 05 c9', { name: 'RNR', receiveSequence: 100, pollFinal: true }],
  [128, '03 fe 02 41', { name: 'I', sendSequence: 127, receiveSequence: 1, information: bytes('41') }],
])('X25-2 modulo %i: %s', (modulo, hex, fields) => {
  const frame = { address: 3, pollFinal: false, ...fields };
  expect(decodeContent(bytes(hex), bytes(hex).length, modulo)).toEqual(frame);
  expect(encodeFrame(frame, modulo).subarray(0, -2)).toEqual(bytes(hex));
});

test('a frame from real equipment is an I frame that holds an X.25 packet', () => {
  expect(dissect(recordedLapbDissector, bytes('03 2a 11 f4 01'))).toMatchObject({
    summary: 'I N(S) 5 N(R) 1',
    payloads: [{ offset: 2, length: 3, protocol: 'x25' }],
  });
});

test('the dissector reports a wrong check sequence, and reads extended frames when told', () => {
  expect(dissect(lapbDissector, bytes('01 3f eb de'))).toMatchObject({
    type: 'SABM',
    error: expect.stringMatching(/check/),
  });
  const extended = frameDissector('lapb', { fcs: false, modulo: 128 });
  expect(dissect(extended, bytes('03 fe 02 41')).summary).toBe('I N(S) 127 N(R) 1');
});
