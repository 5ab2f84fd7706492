import { bytes, DecodeError, dissect, EncodeError, split, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { createDeframer, deframe, encodeTpkt, LARGEST_TPDU, tpktDissector } from './index.ts';

function read(chunks, tpdus = []) {
  const deframer = createDeframer();
  for (const chunk of chunks) deframe(deframer, chunk, (tpdu) => tpdus.push(toHex(tpdu)));
  return tpdus;
}

test('a TPKT is version 3, a reserved octet and its whole length', () => {
  expect(encodeTpkt(bytes('02 f0 80 41'))).toEqual(bytes('03 00 00 08 02 f0 80 41'));
  expect(encodeTpkt(new Uint8Array(LARGEST_TPDU)).subarray(0, 4)).toEqual(bytes('03 00 ff ff'));
  expect(() => encodeTpkt(new Uint8Array(LARGEST_TPDU + 1))).toThrow(EncodeError);
});

test('the stream may be cut anywhere', () => {
  const stream = bytes('03 00 00 08 02 f0 80 41  03 00 00 07 02 f0 00  03 00 00 09 02 f0 80 42 43');
  const expected = ['02f08041', '02f000', '02f0804243'];
  for (let at = 0; at <= stream.length; at++) {
    expect(read([stream.subarray(0, at), stream.subarray(at)])).toEqual(expected);
    expect(read(split(stream, at + 1))).toEqual(expected);
  }
});

test('the reserved octet is ignored', () => {
  expect(read([bytes('03 ff 00 08 02 f0 80 41')])).toEqual(['02f08041']);
});

test.each(['47 45 54 20', '03 00 00 00', '03 00 00 06 01 f0'])('%s is refused, after what came before it', (broken) => {
  for (const size of [1, 100]) {
    const tpdus = [];
    expect(() => read(split(bytes(`03 00 00 08 02 f0 80 41 ${broken}`), size), tpdus)).toThrow(DecodeError);
    expect(tpdus).toEqual(['02f08041']);
  }
});

test('the dissector points at the TPDU', () => {
  const { payloads } = dissect(tpktDissector, bytes('03 00 00 08 02 f0 80 41'));
  expect(payloads).toEqual([{ offset: 4, length: 4, protocol: 'cotp' }]);
  expect(dissect(tpktDissector, bytes('03 00 00 09 02 f0 80 41')).type).toBe('malformed');
});
