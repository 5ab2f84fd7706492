import { CaptureDecoder } from '@septet/captures';
import { expect, test } from 'vitest';
import { wrappings } from '../../../../libs/network/captures/src/testing/wrappings.ts';
import { decode, dissectors, dt, ethernet, ipv4, join, only, protocols, tcp } from './testing/build.ts';

const wrapped = wrappings(ipv4(tcp(0, dt(1))));

test.each(wrapped)('a TPDU is found inside %s', (_name, linkType, frame) => {
  expect(only('cotp', decode([frame], { linkType }))).toMatchObject([{ type: 'DT', source: '192.0.2.1:5000' }]);
});

test('frames that are not read are counted by their kind', () => {
  const decoder = new CaptureDecoder(() => undefined, { dissectors, protocols });
  const frames = [
    ...Array(3).fill(ethernet('8100 0001 88b5 00')),
    ...Array(2).fill(ethernet('0806 00')),
    ethernet('88e5 2c 00 00000001'),
    ethernet('0800', ipv4(join('00000001'), { protocol: 50 })),
    ethernet('0800', ipv4(join('c350 0035 0008 0000'), { protocol: 17 })),
  ];
  for (const octets of frames) decoder.push({ number: 1, time: 0, interface: { linkType: 1 }, octets });
  expect(decoder.passedOver.map(({ frames, kind, everyday }) => [frames, kind, everyday])).toEqual([
    [3, 'ethertype 88b5', false],
    [2, 'ethertype 0806 (ARP)', true],
    [1, 'ethertype 88e5 (encrypted MACsec)', false],
    [1, 'IP protocol 50', false],
    [1, 'UDP port 53', true],
  ]);
});
