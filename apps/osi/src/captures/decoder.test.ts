import { encodeUpperPdu, pcapngHeader, pcapngPacket } from '@septet/captures';
import { bytes, concat, DecodeError, EMPTY, toHex } from '@septet/core';
import { encodePdu } from '@septet/osi/clnp';
import { expect, test } from 'vitest';
import { decode, decodeFile, dissectors, dt, ethernet, ipv4, ipv6, join, only, tcp, uint } from './testing/build.ts';

const segment = tcp(0, dt(1));
const packet = ipv4(segment);
const names = (pdus) => pdus.map(({ frame, protocol, type }) => `${frame} ${protocol} ${type}`);

/** A protocol that the decoder has never heard of. Its type is its octets, which must not begin with FF. */
const echo = {
  protocol: 'echo',
  dissect(pdu) {
    if (pdu[0] === 0xff) throw new DecodeError('It begins with FF');
    return { protocol: 'echo', type: toHex(pdu), summary: '', fields: [], payloads: [] };
  },
};
const withEcho = { dissectors: [...dissectors, echo] };
const echoes = (pdus) => only('echo', pdus).map(({ frame, type }) => `${frame} ${type}`);

test.each([
  ['Ethernet with padding', 1, ethernet('0800', packet, '000000')],
  ['two VLAN tags', 1, ethernet('88a8 0001 8100 0002 0800', packet)],
  ['HSR', 1, ethernet('892f 0000 0001 0800', packet)],
  ['MPLS', 1, ethernet('8847 00001040 00002140', packet)],
  ['PPPoE', 1, ethernet('8864 1100 0001 0034 0021', packet)],
  ['SNAP', 1, ethernet('003a aaaa03 000000 0800', packet)],
  ['ERSPAN', 101, ipv4(join('1000 88be 00000001 1000000000000000', ethernet('0800', packet)), { protocol: 47 })],
  ['VXLAN', 101, ipv4(join('1234 12b5 0050 0000 0800000000000100', ethernet('0800', packet)), { protocol: 17 })],
  ['BSD loopback', 0, join('02000000', packet)],
  ['OpenBSD loopback', 108, join('00000002', packet)],
  ['Linux cooked', 113, join('0000 0001 0006 0200000000010000 0800', packet)],
  ['Linux cooked v2', 276, join('86dd 0000 00000001 0001 00 06 0200000000010000', ipv6(segment))],
  ['raw IPv4 from a card that segments', 228, packet.with(3, 0)],
  ['IPv6 with an extension header', 229, ipv6(join('06 00 000000000000', segment), 60)],
  ['PPP', 9, join('ff03 0021', packet)],
  ['Cisco HDLC', 104, join('0f00 0800', packet)],
  ['FDDI', 10, join('50', ethernet('aaaa03 000000 0800', packet))],
])('a TPDU is found in %s', (_name, linkType, frame) => {
  expect(only('cotp', decode([frame], { linkType }))).toMatchObject([
    { type: 'DT', data: bytes('00 00 01'), destination: expect.stringMatching(/^(192\.0\.2\.2|\[2001:db8::2\]):102$/) },
  ]);
});

test.each([
  [196, join('01 00 00 00 01', '03 2a 11 f4 01'), {}],
  [207, join('00', '03 2a 11 f4 01'), {}],
  [252, encodeUpperPdu({ protocol: 'lapb', direction: 'inbound', pdu: bytes('03 2a 11 f4 01') }), {}],
  [147, bytes('03 2a 11 f4 01'), { stack: ['lapb'] }],
])('LAPB and X.25 are found on link type %i', (linkType, frame, options) => {
  const summaries = decode([frame], { linkType, ...options }).map(({ summary }) => summary);
  expect(summaries).toEqual(['I N(S) 5 N(R) 1', 'RR channel 500 P(R) 0']);
});

test.each([
  [
    4,
    (data, offset, more) =>
      ipv4(data)
        .with(6, more ? 0x20 : 0)
        .with(7, offset / 8),
  ],
  [6, (data, offset, more) => ipv6(join('06 00', uint(offset + Number(more), 2), '00000001', data), 44)],
])('IPv%i fragments are joined in any order', (_version, fragment) => {
  const frames = [24, 0, 0, 8, 16].map((offset) => fragment(segment.subarray(offset, offset + 8), offset, offset < 24));
  expect(only('cotp', decode(frames))).toMatchObject([{ frame: 5, data: bytes('00 00 01') }]);
});

test('after a SABME, frames are modulo 128', () => {
  const pdus = decode(['01 7f', '01 14 02 10 01 21'].map(bytes), { linkType: 147, stack: ['lapb'] });
  expect(pdus.slice(1).map(({ summary }) => summary)).toEqual(['I N(S) 10 N(R) 1', 'RR channel 1 P(R) 1']);
});

const llc = (pdu) => ethernet(uint(3 + join(pdu).length, 2), 'fe fe 03', pdu);
const ends = [bytes('49 01'), bytes('49 02')];
const clnp = (data, segmentation, [source, destination] = ends) =>
  llc(
    encodePdu(
      { type: 'DT', lifetime: 9, checksummed: true, source, destination, segmentation, options: [] },
      join(data),
    ),
  );

test('CLNP segments are joined in any order, and routing protocols are not taken for CLNP', () => {
  const tpdu = join('04 f0 00 01 80', new Uint8Array(19).fill(7));
  const piece = (offset) =>
    clnp(tpdu.subarray(offset, offset + 8), { dataUnit: 1, offset, totalLength: 21 + 24, more: offset < 16 });
  const pdus = decode([piece(16), piece(0), piece(0), piece(8), llc('82 09 01'), llc('00 04 60 00 01 00')], {
    linkType: 1,
  });
  expect(names(only('cotp', pdus))).toEqual(['4 cotp DT', '6 cotp AK']);
  expect(only('cotp', pdus)[0]).toMatchObject({ source: '49.01', destination: '49.02', data: tpdu.subarray(5) });
  expect(only('clnp', pdus).map(({ frame }) => frame)).toEqual([1, 2, 3, 4, 6]);
});

test('concatenated TPDUs are reported one by one', () => {
  expect(names(only('cotp', decode([clnp('04 61 00 01 05 04 f0 00 01 80 41')], { linkType: 1 })))).toEqual([
    '1 cotp AK',
    '1 cotp DT',
  ]);
});

const confirm = clnp('06 d1 00 01 00 02 40', undefined, ends.toReversed());
const data = (number, octet) => clnp(`04 f0 00 02 ${number} ${octet}`);

test('class 4 TSDUs reach the protocol above once and whole, whatever was repeated or reordered', () => {
  const frames = [
    confirm,
    data('00', 'aa'),
    data('82', 'cc'),
    confirm,
    data('00', 'aa'),
    data('81', 'bb'),
    data('82', 'cc'),
  ];
  expect(echoes(decode(frames, { linkType: 1, stack: ['cotp', 'echo'], ...withEcho }))).toEqual(['6 aabb', '6 cc']);
});

test('a TSDU whose start may have been missed is not called malformed, but a later one is', () => {
  const frames = [data('85', 'ff'), data('86', 'ff')];
  expect(echoes(decode(frames, { linkType: 1, stack: ['cotp', 'echo'], ...withEcho }))).toEqual(['2 malformed']);
});

test('an M-bit sequence is joined although the link sends packets again, and a CR shows transport', () => {
  const packets = [
    '10 01 0b 00 00',
    '10 01 00 06e00000000100',
    '10 01 12 02f0',
    '10 01 14 80aa',
    '10 01 12 02f0',
    '10 01 14 80aa',
    '10 01 06 bb',
  ];
  const pdus = decode(
    packets.map((each) => join('01 00', each)),
    { linkType: 147, stack: ['lapb'] },
  );
  expect(only('x25', pdus)).toHaveLength(7);
  expect(only('cotp', pdus)).toMatchObject([
    { frame: 2, type: 'CR' },
    { frame: 7, type: 'DT', data: bytes('aa bb') },
  ]);
});

test('a capture of ours names its layers, so any protocol with a dissector appears', () => {
  const file = concat([
    pcapngHeader([{ linkType: 252, comment: 'septet-layers/1 cotp>echo' }]),
    ...['cotp', 'echo'].map((protocol) =>
      pcapngPacket({ interface: 0, date: 0, octets: encodeUpperPdu({ protocol, pdu: bytes('02 f0 80 41') }) }),
    ),
  ]);
  expect(echoes(decodeFile(file, withEcho))).toEqual(['1 41', '2 02f08041']);
});

test('tunnels without end are not followed without end', () => {
  let nested = packet;
  for (let depth = 0; depth < 3000; depth++) nested = ipv4(nested, { protocol: 4 });
  expect(decode([nested, EMPTY])).toEqual([]);
});

test.each([
  ['lapb', 252, encodeUpperPdu({ protocol: 'lapb', pdu: bytes('01 00 10 01 21') })],
  ['llc', 252, encodeUpperPdu({ protocol: 'llc', pdu: bytes('fe fe 03 10 01 21') })],
])('a plug-in is found above %s, whose PDU names another protocol', (lower, linkType, octets) => {
  const file = (comment) =>
    concat([pcapngHeader([{ linkType, comment }]), pcapngPacket({ interface: 0, date: 0, octets })]);
  const above = (pdus) => names(pdus).slice(1);
  const declared = file(`septet-layers/1 ${lower}>echo`);
  expect(above(decodeFile(declared, { ...withEcho, pluggedIn: ['echo'] }))).toEqual(['1 echo 100121']);
  expect(above(decodeFile(declared))).toEqual([]);
  expect(above(decodeFile(file(), { ...withEcho, stack: [lower, 'echo'] }))).toEqual(['1 echo 100121']);
});
