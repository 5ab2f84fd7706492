import { bytes, concat, DecodeError, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { CaptureDecoder, encodeUpperPdu, interfacesOf, pcapngHeader, pcapngPacket } from '../index.ts';
import { decodeFile, ethernet, ipv4, pcap, read, tcp } from '../testing/build.ts';

/** A protocol whose PDUs are one octet that marks them, and then their data. */
const marked = (protocol, mark) => ({
  protocol,
  dissect(pdu) {
    if (pdu[0] !== mark) throw new DecodeError('It has another mark');
    return { protocol, type: toHex(pdu), summary: '', fields: [], payloads: [{ offset: 1, length: pdu.length - 1 }] };
  },
});
const dissectors = [marked('one', 1), marked('two', 2)];
const found = (file, options) =>
  decodeFile(file, { dissectors, ...options }).map(({ protocol, type }) => `${protocol} ${type}`);

/** What a capture holds of a line between stations with these traits. */
function recorded(traits, frames) {
  const services = traits.map((each, index) => ({
    host: `h${index}`,
    name: 's',
    traits: each,
    over: [],
    listeners: [],
  }));
  const media = [{ name: 'wire', kind: 'line', stations: services.map(({ host }) => `${host}/s`) }];
  const [wire] = interfacesOf({ services, media }, []);
  const packets = frames.map((frame) =>
    pcapngPacket({ interface: 0, date: 0, octets: wire.encapsulate(bytes(frame)) }),
  );
  return concat([pcapngHeader([wire]), ...packets]);
}

test.each([undefined, 1, 147, 195])('a protocol directly on a medium is found with the link type %s', (linkType) => {
  expect(found(recorded([{ protocol: 'one', linkType }], ['01 aa', 'ff']))).toEqual(['one 01aa', 'one malformed']);
});

test('stations with different protocols on one medium are each decoded', () => {
  const file = recorded([{ protocol: 'one' }, { protocol: 'two' }], ['02 aa', '01 bb', 'ff']);
  expect(found(file)).toEqual(['two 02aa', 'one 01bb', 'one malformed']);
});

test('the user may say what a medium of no known protocol holds', () => {
  expect(found(recorded([{}], ['01 02 aa']), { stack: ['one', 'two'] })).toEqual(['one 0102aa', 'two 02aa']);
});

test('the protocols that a capture of ours names, and that have no dissector, are noted', () => {
  const interfaces = ['septet-layers/1 one>three', undefined].map((comment) => ({ linkType: 252, comment }));
  const packet = (index, protocol) =>
    pcapngPacket({ interface: index, date: 0, octets: encodeUpperPdu({ protocol, pdu: bytes('01') }) });
  const file = concat([pcapngHeader(interfaces), packet(0, 'four'), packet(0, 'data'), packet(1, 'http')]);
  const decoder = new CaptureDecoder(() => undefined, { dissectors });
  for (const each of read(file)) decoder.push(each);
  expect([...decoder.unknownProtocols]).toEqual(['three', 'four']);
});

test('a protocol is found by the code that it claims in a header', () => {
  const protocols = [{ protocol: 'one', codes: { etherType: [0x88b5], ip: [253] } }];
  const frames = [ethernet('88b5 01 aa'), ethernet('0800', ipv4(bytes('01 bb'), { protocol: 253 }))];
  expect(found(pcap(frames, { linkType: 1 }), { protocols })).toEqual(['one 01aa', 'one 01bb']);
});

test('a framing cuts a TCP stream, and a record of no length does not stop the decoder', () => {
  const framing = {
    ...{ carries: 'two', ports: [7000], firstOctet: 1, headerLength: 2, lookahead: 3 },
    lengthAt: (stream, at) => stream[at + 1],
    plausible: (_start, _length, expected) => expected,
  };
  const frames = [tcp(0, '01 03 aa 01', { to: 7000 }), tcp(4, '04 bb cc 01 00 00', { to: 7000 }), tcp(0, '01 03 dd')];
  const file = pcap(frames.map((each) => ipv4(each)));
  expect(found(file, { protocols: [{ protocol: 'one', framing }] })).toEqual(['one 0103aa', 'one 0104bbcc']);
});
