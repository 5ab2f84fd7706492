import { bytes, seededRandom, toHex } from '@septet/core';
import { acseDissector, decodeApdu } from '@septet/iso/acse';
import { decode } from '@septet/iso/codecs/ber';
import { isoPresentationDissector } from '@septet/iso/presentation';
import { decodeTsdu, isoSessionDissector } from '@septet/iso/session';
import { fuzz, mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../libs/kernel/sim/src/testing/fuzzing.ts';
import { ACCEPT, CONNECT, DATA, MMS, TSDUS } from './testing/samples.ts';
import { network, open } from './testing/stack.ts';

const inside = (dissector, pdus) =>
  pdus.flatMap((pdu) =>
    dissector.dissect(pdu).payloads.map(({ offset, length }) => pdu.slice(offset, offset + length)),
  );
const tsdus = [...TSDUS, open('acse', { password: 'secret' }).opening[0]].map(bytes);
const ppdus = inside(isoSessionDissector, tsdus);
const apdus = inside(isoPresentationDissector, ppdus);

const READERS = ['integer', 'bigint', 'boolean', 'bits', 'oid', 'text'];
function readAll(element) {
  if (element.constructed) element.children.forEach(readAll);
  else if (element.offset % 4 === 0) element[READERS[element.length % READERS.length]]();
}

test.each([
  ['a TSDU is decoded', decodeTsdu, tsdus],
  ['a TSDU is dissected', isoSessionDissector.dissect, tsdus],
  ['a PPDU is dissected', isoPresentationDissector.dissect, ppdus],
  ['an APDU is decoded', decodeApdu, apdus],
  ['an APDU is dissected', acseDissector.dissect, apdus],
  ['BER is read', (octets) => readAll(decode(octets)), ppdus],
])('%s or refused, however it is damaged', (_, read, samples) => {
  const { accepted, refused } = fuzz((octets) => read(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('whatever a peer sends, in any state, no layer fails or keeps anything', () => {
  const random = seededRandom(1);
  const damaged = (...samples) => toHex(random() < 0.2 ? samples[0] : mutate(samples, random));
  for (let round = 0; round < cases / 20; round++) {
    const { sim, mirror, call, called, stranger, inject, left } = network('acse', { handOffEvery: 0 });
    const { alpha, beta } = call(MMS);
    mirror.intercept = (primitive) => (primitive.name === 'T-DATA.request' ? [] : [primitive]);
    inject('alpha', damaged(bytes(ACCEPT)), damaged(bytes(DATA)), damaged(...tsdus));
    stranger();
    inject('beta', damaged(bytes(CONNECT)));
    const second = called();
    second?.issue('A-ASSOCIATE.response');
    inject('beta', damaged(bytes(DATA)), damaged(...tsdus));
    for (const user of [alpha, beta, second]) user?.close();
    sim.advance(60_000);
    expect(left().filter(Boolean)).toEqual([]);
  }
});
