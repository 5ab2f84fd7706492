import { expect, test } from 'vitest';
import { crc16Of } from './index.ts';

const DIGITS = Buffer.from('123456789');

test('it gives the check values of the CRCs of BSC and of HDLC', () => {
  expect(crc16Of(0xa001)(0, DIGITS, 0, 9)).toBe(0xbb3d);
  expect(crc16Of(0x8408)(0xffff, DIGITS, 0, 9) ^ 0xffff).toBe(0x906e);
});

test('eight octets at a time give what one at a time gives, wherever they start and end', () => {
  const crc = crc16Of(0x8408);
  const octets = Uint8Array.from({ length: 50 }, (_, at) => at * 151 + 7);
  for (let start = 0; start < 9; start++) {
    for (let end = start, singly = 0xffff; end < octets.length; singly = crc(singly, octets, end, ++end)) {
      expect(crc(0xffff, octets, start, end)).toBe(singly);
    }
  }
});
