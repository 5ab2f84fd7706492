import { frameCheckSequence, stuff, writeFcs } from '@septet/codecs/hdlc';
import { bytes, concat, EMPTY, OctetReader, toHex } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { descriptionAddressOf } from './address-plan.ts';
import { contentOf } from './channel/blocks.ts';
import {
  checkDestination,
  decodePacket,
  encodePacket,
  labelOf,
  referenceData,
  sampleAddress,
  showMessage,
  timeCode,
} from './index.ts';
import { createReassembler, reassemble } from './message/reassembler.ts';
import { packetsOf } from './message/sender.ts';
import { chain, counting, message } from './testing/chain.ts';
import { decodeHeader, encodeHeader } from './wire/header.ts';

function packets(messages, profile = 'aes18') {
  const sender = new Map();
  return messages.flatMap((fields) => packetsOf(sender, message(fields), profile)).map(({ octets }) => octets);
}
const withFcs = (packet) => toHex(writeFcs(concat([packet, bytes('00 00')])), ' ');
const links = (list) => list.map((packet) => decodePacket(packet).link);

function receive(list) {
  const reassembler = createReassembler();
  return list
    .flatMap((packet) => reassemble(reassembler, decodePacket(packet)))
    .map((each) => each.data?.length ?? each.explanation);
}

describe('the message level', () => {
  test('AES-1 a message of any octets arrives with its address, extension and priority; bad parameters are rejected', () => {
    const { sim, attach } = chain([{}, {}]);
    const [source, sink] = [attach(0), attach(1)];
    source.post({ address: 0xd0, extension: 7, priority: 2, repetition: 1, data: counting(256) });
    source.post({ data: EMPTY });
    source.post({ priority: 4 });
    sim.advance(2000);
    expect(sink.received).toEqual([
      { name: 'MESSAGE.indication', address: 0x19, priority: 3, data: EMPTY },
      { name: 'MESSAGE.indication', address: 0xd0, extension: 7, priority: 2, data: counting(256) },
    ]);
    expect(source.rejections).toEqual(['The priority 4 is not 0, 1, 2 or 3.']);
  });

  test('AES-2 the header has the continuity index, the format bit and the length', () => {
    expect(encodeHeader({ continuity: 5, length: 300 })).toEqual(bytes('b1 2c'));
    expect(decodeHeader(new OctetReader(bytes('b1 2c')))).toEqual({ continuity: 5, length: 300 });
    expect(packets(Array(9).fill({})).map((packet) => packet[2] >> 5)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 0]);
  });

  test.each([
    [15, '0f'],
    [16, '10 10'],
    [4094, '1f fe'],
    [5000, '1f ff'],
  ])('AES-3 a message of %d octets has the header %s', (length, header) => {
    const sent = packets([{ data: counting(length) }]);
    expect(toHex(sent[0].subarray(2), ' ').startsWith(header)).toBe(true);
    expect(receive(sent)).toEqual([length]);
  });

  test('AES-4 segments have 16 octets, the header included', () => {
    expect([15, 16, 30, 31, 4094].map((length) => packets([{ data: counting(length) }]).length)).toEqual([
      1, 2, 2, 3, 256,
    ]);
  });

  test('BSU-1 delimiters bound a message whose length is not known, and a short one gets its true length', () => {
    const inParts = (lengths) =>
      packets(
        lengths.map((length, at) => ({ data: counting(length), more: at < lengths.length - 1 })),
        'bs776',
      );
    const long = inParts([10, 20, 16, 0]);
    expect([toHex(long[0].subarray(2, 4)), links(long), receive(long)]).toEqual([
      '1fff',
      ['first', 'middle', 'last'],
      [46],
    ]);
    expect(inParts([1, 1]).map((packet) => toHex(packet))).toEqual(['1983020000']);
  });
});

describe('the packet level', () => {
  test.each(['aes18', 'bs776'])('AES-5 %s: address, control, extension and segment', (profile) => {
    const [title] = packets([referenceData('title', 'Hi')], profile);
    expect(withFcs(title)).toBe('dd a3 04 02 48 69 ae c1');
    expect(decodePacket(title)).toEqual({
      address: 0xdd,
      extension: 4,
      link: 'first',
      continuity: 0,
      priority: 3,
      segment: bytes('02 48 69'),
    });
  });

  test.each(['aes18', 'bs776'])(
    'AES-6 %s: link bits, and a packet continuity that runs on across messages',
    (profile) => {
      const sent = packets(
        [
          { priority: 2, data: counting(20) },
          { priority: 0, data: counting(40) },
        ],
        profile,
      );
      expect(sent.slice(0, 2).map(withFcs)).toEqual([
        `19 82 10 14 ${toHex(counting(14), ' ')} 40 81`,
        '19 46 0e 0f 10 11 12 13 4e 20',
      ]);
      expect(sent.slice(2).map((packet) => packet[1])).toEqual([0b10_0_010_00, 0b00_0_011_00, 0b01_0_100_00]);
    },
  );

  test('AES-7 repeated packets are alike, and any one copy of each suffices', () => {
    const sent = packets([{ repetition: 2, data: counting(20) }]);
    expect(sent).toEqual(packets([{ data: counting(20) }]).flatMap((packet) => [packet, packet, packet]));
    expect([receive(sent), receive([sent[2], sent[4]])]).toEqual([[20], [20]]);
  });

  test.each([
    [3, [1, 'A packet is missing.', 2, 3]],
    [1, [1, 'A packet is missing.', 2, 3]],
    [4, [1, 'Its last packet is missing.', 2, 3]],
    [5, [1, 50, 'A whole message is missing.', 3]],
  ])('AES-8 the loss of packet %d is reported once, and harms no other message', (lost, expected) => {
    const sent = packets([1, 50, 2, 3].map((length) => ({ data: counting(length) })));
    expect(receive(sent.toSpliced(lost, 1))).toEqual(expected);
  });

  test('AES-8 the loss of exactly eight packets shows in the length', () => {
    expect(receive(packets([{ data: counting(200) }]).toSpliced(1, 8))).toEqual([
      'Its length is not as its header says.',
    ]);
  });
});

describe('the frame level', () => {
  test('AES-9 frames have a check sequence, and share a flag', () => {
    expect(frameCheckSequence(new TextEncoder().encode('123456789'))).toBe(0x906e);
    expect(frameCheckSequence(bytes('dd a3 04 02 48 69 ae c1')) ^ 0xffff).toBe(0xf0b8);
    const system = '111110111110110011000010000011101110011010';
    expect(contentOf([bytes('ff cf 10'), bytes('ff cf 10')]).join('')).toBe(['', system, system, ''].join('01111110'));
  });

  test('AES-10 a zero follows every five ones', () => {
    // The 19 bits of figure 5, low bit first, and five zeros to fill the last octet.
    expect(stuff(bytes('fa d9 07')).join('')).toBe('010111110100110111110' + '00000');
  });
});

describe('the address plan', () => {
  test('AES-22 an address is a class and a type, with bit 5 clear', () => {
    expect([0x19, 0x42, 0x9c, 0xc8, 0x03].map((address) => labelOf({ address }))).toEqual([
      'text',
      'time code',
      'mail',
      'user defined',
      'reserved',
    ]);
    expect(() => checkDestination({ address: 0x20 }, 'aes18')).toThrow('has bit 5 set');
    expect(() => checkDestination({ address: 256 }, 'aes18')).toThrow('out of range');
  });

  test('BSU-3 BS.776 takes every address but FF', () => {
    expect(packets([{ address: 0x20 }], 'bs776')[0][0]).toBe(0x20);
    expect(() => checkDestination({ address: 0xff }, 'bs776')).toThrow('reserved for system packets');
  });

  test('BSU-4 a system packet may have an extension, which is accepted and never sent', () => {
    const packet = { link: 'system', enabled: 15, blockCode: 1, extension: 0, information: bytes('aa') };
    expect([decodePacket(bytes('ff ef 00 11 aa')), encodePacket(packet)]).toEqual([packet, bytes('ff ef 00 11 aa')]);
    const stack = chain([{ profile: 'bs776' }, {}]);
    stack.sim.advance(50);
    expect(stack.blocksOn(0)[0].system).not.toHaveProperty('extension');
  });

  test('AES-23 an extension names the content, four codes to a row', () => {
    const label = (address, extension) => labelOf({ address, extension });
    expect([
      label(0xd1, 7),
      label(0xd1, 8),
      label(0x17, 4),
      label(0x19, 12),
      label(0x10, 63),
      label(0x19, 255),
      label(0x19, 0),
    ]).toEqual([
      'signal source',
      'signal destination',
      'RDS',
      'ITTS packet',
      'transparent data',
      'text: data update',
      'text',
    ]);
  });

  test('AES-24 a time code has 64 bits and a sample address 32, as an index or the time of day', () => {
    expect(timeCode('10:23:45:16', true)).toEqual({
      address: 0xc2,
      extension: 5,
      data: bytes('06 01 05 04 03 02 00 01'),
    });
    expect(sampleAddress(0x01020304)).toEqual({ address: 0xc2, extension: 48, data: bytes('04 03 02 01') });
    expect([timeCode('10:23:45:16', true), sampleAddress(48_000)].map((each) => showMessage(each).text)).toEqual([
      '10:23:45:16 (time of day)',
      '48000 (recording index)',
    ]);
    expect(() => timeCode('10:23:45:25')).toThrow('not a time code');
  });

  test('AES-25 reference data: titles, dates of 8, 15 or 18 characters, and durations', () => {
    const dates = ['96/03/01', '96/03/01 20:15', '96/03/01 20:15:30'].map((text) => referenceData('date', text));
    expect(dates.map(({ extension, data }) => [extension, data.length])).toEqual([
      [36, 8],
      [36, 15],
      [36, 18],
    ]);
    expect([dates[1], referenceData('title', 'Café')].map(showMessage)).toEqual([
      { label: 'date of transmission', text: '96/03/01 20:15' },
      { label: 'title', text: 'Café' },
    ]);
    expect(() => referenceData('duration', '90 min')).toThrow('Write hh:mm:ss');
    expect(() => referenceData('title', '5 €')).toThrow('Character 3, "€", cannot be sent');
  });

  test('AES-26 the applications in use are described again and again, each in its own class', () => {
    expect([0x19, 0x42, 0x9c, 0xdd].map((address) => descriptionAddressOf(address).address)).toEqual([
      0x1f, 0x5f, 0x9f, 0xdf,
    ]);
    const { sim, attach } = chain([{}, {}], { describeEvery: 1000 });
    const sink = attach(1, { addresses: [0xdf] });
    attach(0).post(referenceData('title', 'News'));
    sim.advance(3500);
    expect(sink.received.map(showMessage)).toEqual(
      Array(3).fill({ label: 'description of reference data', text: 'reference data' }),
    );
  });
});
