import { expect, test } from 'vitest';
import { decodeJobs, encodeJobs, encodeRequest, takeRequest } from './commands.ts';
import { halvesOf, readSixbit, sixbit, xwd } from './words.ts';

const words = (octal) => octal.split(' ').map((word) => parseInt(word, 8));

test.each([
  [{ name: 'USINF', user: 'THOMAS' }, '526471147214 522211746602 514000000000'],
  [{ name: 'USINF', user: 'BRESSLER' }, '526471147214 412450551646 462132200000'],
  [{ name: 'USINF', user: 'THOMA' }, '526471147214 522211746602 000000000000'],
  [{ name: 'SSTAT' }, '516472440650'],
  [{ name: 'BREAK' }, '412450540626'],
  [{ name: 'LINK', terminal: 0o103 }, '462231645400 000000000103'],
  [{ name: 'TERMINATE' }, '000000000000'],
])('IEC-3 %o is %s in ASCII and ASCIZ', (request, octal) => {
  const stream = words(octal);
  expect(encodeRequest(request)).toEqual(stream);
  expect(takeRequest(stream.slice(0, -1))).toBeUndefined();
  expect([takeRequest(stream), stream]).toEqual([request, []]);
});

test.each([
  [0o40, 0o626345704543],
  [0o60, 0o424325502523],
])('IEC-3 SIXBIT RSEXEC with offset %i', (offset, word) => {
  expect([sixbit('RSEXEC', offset), readSixbit(word, offset)]).toEqual([word, 'RSEXEC']);
  expect(readSixbit(sixbit('CALC', offset), offset)).toBe('CALC');
});

test('IEC-3 XWD keeps all 36 bits', () => {
  expect([xwd(0o777776, 1), halvesOf(0o777776000001)]).toEqual([0o777776000001, [0o777776, 1]]);
});

test('IEC-4 the half word -1 of a detached job does not end the reply', () => {
  const reply = words('777777777777 000005777777 777777777777');
  expect(encodeJobs('USINF', [{ job: 5 }], 0o40)).toEqual(reply);
  expect(decodeJobs('USINF', reply.slice(0, 2), 0o40)).toBeUndefined();
  expect(decodeJobs('USINF', reply, 0o40)).toEqual([{ job: 5 }]);
});
