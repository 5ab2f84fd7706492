import { CaptureDecoder, encodeUpperPdu, pcapngHeader, pcapngPacket } from '@septet/captures';
import { bytes, concat } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../libs/kernel/sim/src/testing/fuzzing.ts';
import { decodeFile, dissectors, dt, ethernet, ipv4, ipv6, join, pcap, protocols, tcp, tpkt } from './testing/build.ts';

const frames = [
  ethernet('0800', ipv4(tcp(0, join(tpkt('06 d0 0001 0002 20'), dt(1))))),
  ethernet('8100 0001 86dd', ipv6(tcp(30, dt(2)))),
  ethernet('0800', ipv4(tcp(0, '0000 0005 10010b0000 0000 0006 100110 02f080', { to: 1998 }))),
  ethernet('0020 fefe03 81 15 01 09 dc 001d 0000 02 4902 02 4901 0001 0000 0025 04f0000180000000'),
  ethernet('0020 fefe03 81 15 01 09 9c 001d 0000 02 4902 02 4901 0001 0008 0025 0000000000000000'),
];
const lapb = encodeUpperPdu({ protocol: 'lapb', direction: 'inbound', pdu: bytes('01 00 10 01 00 06e00000000100') });
const pcapng = concat([
  pcapngHeader([{ linkType: 252, name: 'line', comment: 'septet-layers/1 x25>cotp' }]),
  pcapngPacket({ interface: 0, date: 1, direction: 'inbound', octets: lapb }),
]);

test('a damaged file is decoded or refused', () => {
  const { accepted, refused } = fuzz(decodeFile, [pcap(frames.slice(0, 2), { linkType: 1 }), pcapng], { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('no damaged frame stops the decoder, on any link type', () => {
  let [number, pdus] = [0, 0];
  const decoder = new CaptureDecoder(() => pdus++, { dissectors, protocols, stack: ['cotp', 'clnp'] });
  const interfaces = [1, 1, 1, 1, 252, 0, 9, 10, 104, 113, 196, 207, 276].map((linkType) => ({ linkType }));
  const push = (octets) =>
    decoder.push({ number: ++number, time: 0, interface: interfaces[number % interfaces.length], octets });
  expect(fuzz(push, [...frames, lapb], { cases: 3 * cases }).refused).toBe(0);
  decoder.end();
  expect(pdus).toBeGreaterThan(0);
});
