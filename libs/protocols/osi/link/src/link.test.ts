import { bytes, dissect, EMPTY } from '@septet/core';
import { BROADCAST, seal } from '@septet/osi/codecs/ethernet';
import { physicalService } from '@septet/primitives/physical';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../testing/topology.ts';
import { decodeFrame, encodeFrame, frameDissector, linkLayer } from './index.ts';

const [ALPHA, BETA, GROUP] = ['02:00:00:00:00:01', '02:00:00:00:00:02', '09:00:2b:00:00:04'];
const CR = bytes('00 0a e1 00 00 00 01 40 c3 02 55 b7');
const FRAME = bytes(`020000000002 020000000001 000f fe fe 03 00 0ae1000000 0140c30255b7 ${'00'.repeat(31)} e74c1e4d`);
const fields = { destination: BETA, source: ALPHA, destinationLsap: 0xfe, sourceLsap: 0xfe, lsdu: CR };
const request = (changes) => ({ name: 'L-DATA.request', ...fields, source: '', ...changes });
const frame = (changes) => encodeFrame({ ...fields, ...changes });

/** The station BETA, with its user and its physical layer driven by hand. */
function openStation(options = {}) {
  const sim = new Simulator();
  const wire = sim.provider('lan', physicalService);
  const link = sim.add('beta/link', linkLayer, {
    over: 'lan',
    config: linkLayer.options.parse({ address: BETA, ...options }),
  });
  const user = sim.user('beta/link');
  const arrive = (octets, excessBits = 0) => wire.send({ name: 'PH-DATA.indication', frame: octets, excessBits });
  return { sim, wire, link, user, arrive };
}

const lan = (beta = '', medium = '') => `
media: { lan: { ${medium} } }
hosts:
  alpha: { stack: [{ layer: link, over: lan }] }
  beta: { stack: [{ layer: link, over: lan, ${beta} }] }
  gamma: { stack: [{ layer: link, over: lan }] }`;

test('LNK-1 an L-DATA request becomes an indication at the station that it names, and at no other', () => {
  const { sim } = simulate(resolveTopology(lan()), { handOffEvery: 1 });
  const [alpha, beta, gamma] = ['alpha', 'beta', 'gamma'].map((host) => sim.user(`${host}/link`));
  alpha.send(request({ sourceLsap: 4 }));
  expect(beta.received).toEqual([{ name: 'L-DATA.indication', ...fields, sourceLsap: 4, recipientLsap: 0xfe }]);
  expect([alpha.received, gamma.received]).toEqual([[], []]);
});

test('LNK-2 the LLC header is both LSAPs and 03, and a frame reaches an LSAP, a group or all', () => {
  expect(frame({ destinationLsap: 0x06, sourceLsap: 0x04 }).subarray(14, 17)).toEqual(bytes('06 04 03'));
  const { sim, user, arrive } = openStation({ lsaps: [2, 4, 6], groupLsaps: [{ group: 9, members: [2, 6] }] });
  const [two, four] = ['2', '4'].map((lsap) => sim.user('beta/link', { selectors: [lsap] }));
  for (const destinationLsap of [4, 9, 11, 255]) arrive(frame({ destinationLsap }));
  const lsaps = [two, four, user].map(({ received }) => received.map(({ destinationLsap }) => destinationLsap));
  expect(lsaps).toEqual([
    [9, 255],
    [4, 255],
    [9, 255],
  ]);
});

test.each([
  [0, 64],
  [42, 64],
  [43, 64],
  [44, 65],
  [1497, 1518],
])('LNK-4 an LSDU of %i octets makes a frame of %i, and comes out without padding', (length, size) => {
  const lsdu = new Uint8Array(length).fill(0xaa);
  const octets = frame({ lsdu });
  expect([octets.length, octets[12] * 256 + octets[13]]).toEqual([size, length + 3]);
  expect(decodeFrame(octets).lsdu).toEqual(lsdu);
});

test('LNK-5 a station takes its own address, broadcast and the groups that it has joined', () => {
  const { user, link, arrive } = openStation({ multicast: ['09-00-2B-00-00-04'] });
  for (const destination of [BETA, ALPHA, BROADCAST, GROUP, '09:00:2b:00:00:05']) arrive(frame({ destination }));
  expect(user.received.map(({ destination }) => destination)).toEqual([BETA, BROADCAST, GROUP]);
  expect(link.counters).toEqual({});
});

test('LNK-5 the first bit tells a multicast address, and the second a local one', () => {
  const kinds = (destination) =>
    dissect(frameDissector, frame({ destination })).fields[0].children.map(({ value }) => value);
  expect([BETA, GROUP, BROADCAST].map(kinds)).toEqual([
    ['individual', 'local'],
    ['multicast', 'global'],
    ['broadcast', 'local'],
  ]);
});

test('LNK-6 the frame of a class 4 CR ends in E7 4C 1E 4D, and no damaged bit passes', () => {
  expect(frame()).toEqual(FRAME);
  expect(decodeFrame(FRAME)).toEqual(fields);
  for (let bit = 0; bit < 512; bit++) {
    expect(() => decodeFrame(FRAME.with(bit >> 3, FRAME[bit >> 3] ^ (1 << (bit & 7))))).toThrow('check sequence');
  }
});

test('LNK-11 a fragment of under 512 bits is discarded, and stray bits after a good frame are cut off', () => {
  const { user, link, arrive } = openStation();
  arrive(seal(FRAME.slice(0, 63)), 7);
  expect([user.received, link.counters, link.warnings]).toEqual([[], { 'drop: fragment': 1 }, []]);
  arrive(FRAME, 7);
  expect(user.received).toMatchObject([{ lsdu: CR }]);
});

test.each([
  ['frameCheckError', FRAME.with(20, 0xff), 0],
  ['alignmentError', FRAME.with(20, 0xff), 3],
  ['lengthError', seal(FRAME.with(13, 47)), 0],
  ['lengthError', seal(FRAME.with(13, 2)), 0],
  ['lengthError', seal(Uint8Array.of(...FRAME, 0)), 0],
  ['frameTooLong', seal(Uint8Array.of(...FRAME, ...new Uint8Array(1519 - 64))), 0],
  ['unknownControl', seal(FRAME.with(16, 0xaf)), 0],
])('LNK-12 a frame with the status %s is counted and dropped', (status, octets, excessBits) => {
  const { user, link, arrive } = openStation();
  arrive(octets, excessBits);
  expect([user.received, link.counters]).toEqual([[], { [`drop: ${status}`]: 1 }]);
});

test('LNK-12 a medium that corrupts frames and adds stray bits causes alignment errors', () => {
  const { sim, nodes } = simulate(resolveTopology(lan('', 'corruption: 1, dribble: 1, seed: 1')));
  sim.user('alpha/link').send(request({ lsdu: new Uint8Array(1000) }));
  expect(nodes.get('beta/link').counters).toEqual({ 'drop: alignmentError': 1 });
});

test.each([
  [{ lsdu: new Uint8Array(1498) }, 'An LSDU holds 1497 octets, not 1498.'],
  [{ destination: 'beta', lsdu: EMPTY }, 'A station address has six octets'],
  [{ sourceLsap: 3 }, 'The source LSAP must be individual'],
  [{ destinationLsap: 256 }, 'An LSAP is a number from 0 to 255'],
])('LNK-12 a request that fits no frame is refused (%#)', (changes, message) => {
  const { user, wire, link } = openStation();
  user.send(request(changes));
  expect([wire.received, link.warnings]).toEqual([[], [expect.stringContaining(message)]]);
});

test.each([
  [`address: "${ALPHA}"`, `host "alpha" on the same medium also has ${ALPHA}`],
  [`address: "${GROUP}"`, 'even first octet'],
  [`multicast: ["${ALPHA}"]`, 'odd first octet'],
])('the option %s is refused', (option, message) => {
  expect(() => resolveTopology(lan(option))).toThrow(message);
});
