import { CaptureDecoder } from '@septet/captures';
import { bytes, toHex } from '@septet/core';
import { s7Dissector } from '@septet/iso/s7';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../libs/kernel/sim/src/testing/fuzzing.ts';
import { CONNECT, TSDUS } from '../layers/testing/samples.ts';
import { conversation, options, S7 } from './testing/build.ts';

const s7 = S7.map((pdu) => bytes(pdu.replace('<', '')));

test('a damaged S7 PDU is dissected or refused', () => {
  const { accepted, refused } = fuzz(s7Dissector.dissect, s7, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('no damaged TSDU stops the decoder, or puts a field outside its PDU', () => {
  const seen = new Set();
  const outside = [];
  const decoder = new CaptureDecoder(({ dissection: { protocol, fields, payloads }, octets }) => {
    seen.add(protocol);
    if ([...fields, ...payloads].some(({ offset, length }) => offset + length > octets.length))
      outside.push(toHex(octets));
  }, options);
  let number = 0;
  const where = { linkType: 101 };
  const push = (tsdu) => {
    for (const octets of conversation([CONNECT, toHex(tsdu)], {
      port: 1024 + ((number / 2) % 60_000),
      first: number * 5000,
    })) {
      decoder.push({ number: ++number, time: 0, interface: where, octets });
    }
  };
  expect(fuzz(push, [...TSDUS.map(bytes), ...s7], { cases }).refused).toBe(0);
  expect([...seen]).toEqual(expect.arrayContaining(['ses', 'pres', 'acse', 'mms', 's7comm']));
  expect(outside).toEqual([]);
});
