import { bytes, toHex } from '@septet/core';
import { acseDissector } from '@septet/iso/acse';
import { isoPresentationDissector } from '@septet/iso/presentation';
import { isoSessionDissector } from '@septet/iso/session';
import { expect, test } from 'vitest';
import { examinePdu } from '../../../../libs/platform/telemetry/src/pdu-record.ts';
import { INITIATE, MMS } from './testing/samples.ts';
import { open, text } from './testing/stack.ts';

const PASSWORD = 'Zq7vKx2m';
const pieces = [0, 2, 4].map((at) => text(PASSWORD.slice(at, at + 4)));
const FORMS = pieces.flatMap((piece) => [String.fromCharCode(...piece), toHex(piece), piece.join('.')]);

const inside = (dissector, pdu) => {
  const [{ offset, length }] = dissector.dissect(pdu).payloads;
  return pdu.slice(offset, offset + length);
};
const tsdu = bytes(open('acse', { ...MMS, password: PASSWORD, userData: bytes(INITIATE) }).opening[0]);
const ppdu = inside(isoSessionDissector, tsdu);
const PDUS = [
  ['session', isoSessionDissector, tsdu],
  ['presentation', isoPresentationDissector, ppdu],
  ['acse', acseDissector, inside(isoPresentationDissector, ppdu)],
];

const leaks = (record) => FORMS.some((form) => JSON.stringify(record).includes(form));

test.each(PDUS)('%s finds the secret by itself, even where user data is traced', (_, dissector, pdu) => {
  const { secret, record } = examinePdu(dissector, pdu, { userData: true, secret: false });
  expect([secret, leaks(record()), leaks(toHex(pdu))]).toEqual([true, false, true]);
});

test.each(PDUS)('no damaged octet of %s makes another field show the password', (_, dissector, pdu) => {
  const start = toHex(pdu).indexOf(toHex(text(PASSWORD))) / 2;
  const leaking = [];
  for (let at = 0; at < start; at++) {
    // The lengths that reach the password or beyond it, and the tags of the other members.
    const reaching = Array.from({ length: pdu.length - start + 1 }, (_, more) => start + more - at - 1);
    for (const value of [...reaching, 0x80, 0x81, 0x82, 0x8a, 0x8b, 0xa1, 0xa2, 0xa4, 0xa6, 0xbe, 0x0b, 0x33]) {
      const damaged = pdu.with(at, value);
      if (leaks(examinePdu(dissector, damaged, { userData: true, secret: true }).record())) leaking.push([at, value]);
    }
  }
  expect(leaking).toEqual([]);
});
