import { unpackBits } from '@septet/codecs/bits';
import { concat, seededRandom } from '@septet/core';
import { bitstreamService } from '@septet/primitives/bitstream';
import { Simulator } from '@septet/sim';
import { describe, expect, test } from 'vitest';
import { callOf, decodeText, Demodulator, encodeText, modulate } from './index.ts';
import { pocsagPagerLayer, pocsagTransmitterLayer } from './index.ts';
import { octetsOf, PREAMBLE } from './scheduler.ts';
import { brief, codewordsOf, receive, transmit } from './testing/air.ts';
import { addressCodeword, correct, encodeCodeword, IDLE, messageCodeword, SYNC } from './wire/codeword.ts';

const idles = (count) => Array(count).fill(IDLE);
const words = (page) => callOf({ address: 8, ...page }).codewords.slice(1);
const onAir = (codewords) => concat([PREAMBLE, octetsOf(codewords)]);
const HELLO = { address: 1234567, text: 'HELLO' };

describe('codewords', () => {
  test('POC-3 codewords go most significant bit first, and each batch starts with 7CD215D8', () => {
    expect(unpackBits(transmit(HELLO)).subarray(576, 608).join('')).toBe('01111100110100100001010111011000');
  });

  test('POC-5 an address codeword holds 18 bits of the identity and the function, and may be an alert alone', () => {
    expect([0, 1, 2, 3].map((fn) => addressCodeword(1234567, fn))).toEqual([
      0x4b5a0780, 0x4b5a0953, 0x4b5a14f6, 0x4b5a1a25,
    ]);
    expect([addressCodeword(8, 0), addressCodeword(0, 0)]).toEqual([0x000026ec, 0]);
    expect(receive(transmit({ address: 0, function: 0 }, { address: 2097151, function: 2 })).map(brief)).toEqual([
      '0/0:',
      '2097151/2:',
    ]);
  });

  test('POC-9 idle codewords fill a batch, and the identities that would be sent as idle or sync are refused', () => {
    expect(codewordsOf(transmit({ address: 8, function: 0 }))).toEqual([SYNC, 0x000026ec, ...idles(15)]);
    for (const address of [2007664, 2007671, 2045056, 2045063])
      expect(() => callOf({ address })).toThrow('is reserved');
    for (const address of [-1, 2097152, 1.5]) expect(() => callOf({ address })).toThrow('out of range');
    expect([2007663, 2007672].map((address) => callOf({ address }).frame)).toEqual([7, 0]);
  });

  test('POC-10 all 528 errors of one or two bits are corrected, and every error of three is detected', () => {
    expect([SYNC, IDLE].map((word) => encodeCodeword(word >>> 11))).toEqual([0x7cd215d8, 0x7a89c197]);
    const outcomes = { corrected: 0, detected: 0 };
    const word = 0x89a2634d;
    for (let a = 0; a < 32; a++) {
      for (let b = a; b < 32; b++) {
        if (correct(word ^ ((1 << a) | (1 << b))) === word) outcomes.corrected++;
        for (let c = b + 1; b > a && c < 32; c++)
          if (correct(word ^ (1 << a) ^ (1 << b) ^ (1 << c)) === undefined) outcomes.detected++;
      }
    }
    expect(outcomes).toEqual({ corrected: 528, detected: 4960 });
  });
});

describe('messages', () => {
  test.each([
    ['12345', 0xc261572c],
    ['U-12', 0xedc21dda],
    ['[1]', 0xfc399c55],
  ])('POC-11 the numeric message %s', (text, word) => {
    expect(words({ text, numeric: true })).toEqual([word]);
    expect(decodeText([(word >>> 11) & 0xfffff], 'numeric')).toBe(text);
  });

  test('POC-11 a numeric message is filled with spaces, and has function 0', () => {
    expect(encodeText('123', 'numeric')).toEqual([0x84c33]);
    expect(receive(transmit({ address: 8, text: '123', numeric: true })).map(brief)).toEqual(['8/0:123']);
    expect(() => encodeText('12a', 'numeric')).toThrow('Character 3, "a", cannot be sent');
  });

  test('POC-12 characters of seven bits are split across codewords, and the fill is dropped', () => {
    expect([words({ text: 'Hi' }), words(HELLO)]).toEqual([[0x899605e0], [0x89a2634d, 0xccf905de]]);
    expect(decodeText(encodeText('[A]\0\0\x03\x04', 'alphanumeric'), 'alphanumeric')).toBe('[A]');
  });

  test('POC-12 national letters are an explicit choice', () => {
    expect(decodeText(encodeText('[A]', 'alphanumeric'), 'alphanumeric', 'de')).toBe('ÄAÜ');
    expect(encodeText('A\u0308', 'alphanumeric', 'de')).toEqual(encodeText('[', 'alphanumeric'));
    expect(() => encodeText('Ä', 'alphanumeric')).toThrow('The international character set lacks it');
    expect(() => encodeText('[', 'alphanumeric', 'de')).toThrow('cannot be sent');
  });

  test('POC-13 a message has one format throughout, and any format arrives as its bits', () => {
    const [page] = receive(
      onAir([SYNC, addressCodeword(8, 1), messageCodeword(0xabcde), messageCodeword(1), ...idles(13)]),
    );
    expect(page).toEqual({ address: 8, function: 1, words: [0xabcde, 1], damaged: false });
    const pages = [1, 2].map((fn) => ({ address: 8, function: fn, text: 'Call 12' }));
    expect(
      receive(transmit(...pages, { address: 8, function: 0, text: 'Engine 4 to the harbour' })).map(brief),
    ).toEqual(['8/1:Call 12', '8/2:Call 12', '8/0:Engine 4 to the harbour']);
  });
});

describe('batches', () => {
  test('POC-1 a transmission starts with 576 reversals', () => {
    expect(unpackBits(transmit(HELLO)).subarray(0, 576).join('')).toBe('10'.repeat(288));
  });

  test('POC-2 POC-6 a message goes on past the synchronization codeword, and the last batch is whole', () => {
    expect(codewordsOf(transmit(HELLO))).toEqual([
      SYNC,
      ...idles(14),
      0x4b5a1a25,
      0x89a2634d,
      SYNC,
      0xccf905de,
      ...idles(15),
    ]);
    expect(8 * transmit(HELLO).length).toBe(1664);
    expect(receive(transmit(HELLO)).map(brief)).toEqual(['1234567/3:HELLO']);
  });

  test("POC-4 an address is sent in its own frame, and the frame is the identity's low bits", () => {
    for (let frame = 0; frame < 8; frame++) {
      const octets = transmit({ address: 8 + frame, function: 0 });
      expect(codewordsOf(octets).indexOf(0x000026ec)).toBe(1 + 2 * frame);
      expect(receive(octets)[0].address).toBe(8 + frame);
    }
  });

  test('POC-7 an idle codeword or an alert stands between two messages, and a last one is ended by another batch', () => {
    const [first, second, alert] = [{ address: 8, text: 'A' }, { address: 9, text: 'B' }, { address: 17 }];
    const [a, b, c] = [first, second, alert].map((page) => callOf(page).codewords);
    expect(codewordsOf(transmit(first, second)).slice(1, 7)).toEqual([...a, IDLE, ...b, IDLE]);
    expect(codewordsOf(transmit(first, alert, second)).slice(1, 7)).toEqual([...a, ...c, ...b, IDLE]);
    expect(codewordsOf(transmit({ address: 15, text: 'A' })).slice(17)).toEqual([SYNC, ...idles(16)]);
    expect(receive(onAir([SYNC, ...a, ...b, ...idles(12)])).map(brief)).toEqual(['8/3:A', '9/3:B']);
  });

  test('POC-8 a displaced address takes the free half of its frame, or waits for the next batch', () => {
    const long = { address: 8, text: '1234567890123456789', numeric: true };
    const sent = codewordsOf(transmit(long, { address: 25, function: 0 }, { address: 18, function: 0 }));
    expect([sent.indexOf(addressCodeword(18, 0)), sent.indexOf(addressCodeword(25, 0))]).toEqual([1 + 5, 17 + 1 + 2]);
  });

  test('random calls all arrive, with two errors in every codeword and in either polarity', () => {
    const random = seededRandom(1);
    const below = (limit) => Math.floor(random() * limit);
    const pages = Array.from({ length: 200 }, (_, n) => ({
      address: 8 * n + below(8),
      text: 'page '.repeat(below(9)).trim(),
    }));
    const damaged = onAir(
      codewordsOf(transmit(...pages)).map((word) => (word ^ (1 << below(16)) ^ (1 << (16 + below(16)))) >>> 0),
    );
    for (const octets of [damaged, damaged.map((octet) => ~octet)]) {
      expect(receive(octets).map(brief).sort()).toEqual(
        pages.map(({ address, text }) => `${address}/3:${text}`).sort(),
      );
    }
  });

  test('an uncorrectable codeword keeps its place in a message, and an uncorrectable address is ignored', () => {
    const sent = codewordsOf(transmit({ address: 8, text: '111112222233333', numeric: true }));
    expect(receive(onAir(sent.with(3, (sent[3] ^ 7) >>> 0))).map(brief)).toEqual(['8/0:111112222233333 (damaged)']);
    expect(receive(onAir(sent.with(1, (sent[1] ^ 7) >>> 0)))).toEqual([]);
  });
});

describe('a page that may be wrong says so', () => {
  const DIGITS = { address: 8, text: '0123456789'.repeat(10), numeric: true };
  const sent = codewordsOf(transmit(DIGITS));
  const flipped = (errors) => onAir(sent.map((word, at) => (word ^ (errors[at] ?? 0)) >>> 0));

  test('corrected bits are counted, and believed on a quiet channel', () => {
    expect(receive(flipped({ 1: 0x100, 3: 0x30000 }))).toMatchObject([{ damaged: false, corrected: 3 }]);
  });

  test('four errors that pass for two are not believed where other words show the channel to be noisy', () => {
    const fourErrors = { 3: 0b1111 << 11 };
    expect(receive(flipped(fourErrors)).map(brief)).not.toEqual([`8/0:${DIGITS.text}`]);
    const noise = { 2: 1, 5: 1, 8: 1, 9: 1, 12: 1 };
    expect(receive(flipped({ ...fourErrors, ...noise }))).toMatchObject([{ damaged: true }]);
  });

  test('a message is damaged if a garbled synchronization codeword cuts it, and unterminated if the signal ends', () => {
    expect(receive(flipped({ 17: 0x7f }))).toMatchObject([{ damaged: true }]);
    expect(receive(onAir(sent.slice(0, 17)))).toMatchObject([{ damaged: false, unterminated: true }]);
  });

  test('silence anywhere in the audio gives no unmarked page but the one that was sent', () => {
    const audio = modulate(transmit(DIGITS), { baud: 1200, rate: 4800 });
    const unmarked = new Set();
    for (let bit = 576; bit < audio.length / 4; bit += 5) {
      const demodulator = new Demodulator(4800, [1200]);
      const pages = [...demodulator.push(audio.slice().fill(0, 4 * bit, 4 * (bit + 200))), ...demodulator.finish()];
      for (const page of pages) if (!page.damaged && !page.unterminated) unmarked.add(brief(page));
    }
    expect([...unmarked]).toEqual([`8/0:${DIGITS.text}`]);
  });

  test.each([
    ['by its position', (index) => ({ position: 544 * index }), 0],
    ['by the clock', () => ({}), 454],
  ])("a pager notices a missing batch %s, and does not show another's digits as its own", (_, stamp, airTime) => {
    const sim = new Simulator({ handOffEvery: 1 });
    sim.mirror(bitstreamService, 'base/air', 'ann/air');
    const config = pocsagPagerLayer.options.parse({ addresses: [8] });
    const pager = sim.add('ann/pager', pocsagPagerLayer, { config, over: 'ann/air' });
    const codewords = codewordsOf(transmit(DIGITS, { address: 15, text: '5'.repeat(40), numeric: true }));
    const air = sim.user('base/air');
    for (const index of [0, 1, 2]) {
      const octets = octetsOf(codewords.slice(17 * index, 17 * (index + 1)));
      if (index !== 1)
        air.send({ name: 'BITS.request', octets, count: 544, rate: 1200, last: index === 2, ...stamp(index) });
      sim.advance(airTime);
    }
    expect(pager.command({ name: 'pages' })).toMatchObject([{ text: DIGITS.text.slice(0, 75), damaged: true }]);
  });
});

describe('as layers', () => {
  function paging(transmitterOptions = {}) {
    const sim = new Simulator({ handOffEvery: 1 });
    sim.mirror(bitstreamService, 'base/air', 'ann/air');
    const add = (name, layer, options) =>
      sim.add(name, layer, { config: layer.options.parse(options), over: name.replace(/\/.*/, '/air') });
    add('base/transmitter', pocsagTransmitterLayer, transmitterOptions);
    const pager = add('ann/pager', pocsagPagerLayer, { addresses: [1234567] });
    const user = sim.user('base/transmitter');
    return {
      sim,
      pager,
      display: sim.user('ann/pager'),
      page: (page) => user.connect({ name: 'PAGE.request', text: '', ...page }),
    };
  }

  test('POC-4 a pager shows its own pages only, and each is confirmed once it is on the air', () => {
    const { sim, pager, display, page } = paging();
    const calls = [page(HELLO), page({ address: 1234566, text: 'A' })];
    sim.advance(480 + 453);
    expect(calls.map(({ received }) => received.length)).toEqual([0, 1]);
    sim.advance(2000);
    expect(calls[0]).toMatchObject({ received: [{ name: 'PAGE.confirm' }], ended: 'closed' });
    expect(display.received).toMatchObject([{ address: 1234567, function: 3, text: 'HELLO', damaged: false }]);
    expect(pager.command({ name: 'pages' })).toMatchObject([{ number: 1, text: 'HELLO' }]);
  });

  test('a page that cannot be sent or queued is rejected, and one that is withdrawn is not sent', () => {
    const { sim, display, page } = paging({ queue: 1 });
    expect(page({ address: 8, text: 'é' }).rejections).toEqual([expect.stringContaining('cannot be sent')]);
    const withdrawn = page(HELLO);
    expect(page(HELLO).rejections).toEqual(['1 calls are waiting already.']);
    withdrawn.close();
    sim.advance(10_000);
    expect(display.received).toEqual([]);
  });
});
