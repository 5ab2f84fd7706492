import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { bytes, concat } from '@septet/core';
import { expect, test } from 'vitest';
import { CaptureError, CaptureReader, pcapngHeader, pcapngPacket, unpacked } from '../index.ts';
import { join, pcap, read } from '../testing/build.ts';

const frames = ['01 02 03', '', '04 05 06 07 08'].map(bytes);
const summary = (packets) => packets.map(({ number, time, octets }) => [number, time, octets]);
const expected = frames.map((frame, index) => [index + 1, index + 0.5, frame]);
const interfaces = [{ linkType: 1, name: 'lan', comment: 'réseau', fcsLength: 4 }, { linkType: 252 }];
const pcapng = concat([
  pcapngHeader(interfaces),
  ...frames.map((octets, index) =>
    pcapngPacket({ interface: index % 2, date: 1000 * index + 500, direction: 'inbound', octets }),
  ),
]);

test.each([
  ['little-endian pcap', pcap(frames)],
  ['big-endian pcap', pcap(frames, { littleEndian: false })],
  ['nanosecond pcap', pcap(frames, { magic: 0xa1b23c4d, fraction: 5e8 })],
  ['pcapng', pcapng],
])('%s is read the same however it is cut', (_kind, file) => {
  for (const size of [1, 2, 7, 64, file.length]) expect(summary(read(file, size))).toEqual(expected);
});

test('a packet is written as these octets', () => {
  expect(pcapngPacket({ interface: 1, date: 4_294_967.297, octets: bytes('aa bb') })).toEqual(
    bytes('06000000 24000000 01000000 01000000 01000000 02000000 02000000 aabb0000 24000000'),
  );
});

test('interfaces and directions are read back', () => {
  expect(read(pcapng).slice(0, 2)).toMatchObject(interfaces.map((each) => ({ interface: each, direction: 'inbound' })));
});

test('a second, big-endian section has its own interfaces and clock, and other blocks are passed over', () => {
  const section = join(
    '0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c',
    '00000001 0000002c 00650000 00000000 0009 0001 09000000 000e 0008 0000000000000064 00000000 0000002c',
    '00000005 00000010 00000000 00000010',
    '00000006 00000024 00000000 00000000 59682f00 00000001 00000001 aa000000 00000024',
    '00000003 00000014 00000002 bbcc0000 00000014',
  );
  const packets = read(join(pcapng, section)).slice(3);
  expect(summary(packets)).toEqual([
    [4, 101.5, bytes('aa')],
    [5, 0, bytes('bb cc')],
  ]);
  expect(packets[0].interface.linkType).toBe(101);
});

test.each([
  ['', 'is empty'],
  ['50 4b 03 04 00', 'is a zip archive'],
  ['68 65 6c 6c 6f', 'is neither pcap nor pcapng'],
  [pcap(frames).subarray(0, -1), 'is cut short after frame 2'],
  [pcapng.subarray(0, -1), 'is cut short after frame 2'],
  [join(pcap(frames), '00000000 00000000 ffffffff ffffffff'), 'frame 4 claims 4294967295 octets'],
  [pcapng.with(-4, 0), 'the block after frame 2 has a wrong length'],
  [join(pcapngHeader([]), pcapngPacket({ interface: 0, date: 0, octets: frames[0] })), 'names an interface'],
])('a bad file is refused with its cause (%#)', (file, message) => {
  expect(() => read(join(file))).toThrow(message);
});

async function readPacked(file, packets = []) {
  const reader = new CaptureReader((packet) => packets.push(packet));
  for await (const piece of unpacked(Readable.from([file.subarray(0, 1), file.subarray(1)]))) reader.push(piece);
  reader.end();
  return packets;
}

test('gzip is unpacked, as far as the file goes', async () => {
  const packed = gzipSync(pcap(frames), { level: 0 });
  expect(summary(await readPacked(packed))).toEqual(expected);
  const packets = [];
  await expect(readPacked(packed.subarray(0, -10), packets)).rejects.toThrow('is cut short after frame 2');
  expect(packets).toHaveLength(2);
  await expect(readPacked(packed.with(2, 0))).rejects.toThrow(CaptureError);
});
