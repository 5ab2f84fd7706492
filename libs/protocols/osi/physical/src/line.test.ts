import { bytes, NO_FAULTS } from '@septet/core';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { lineLayer } from './line.ts';

function openLine(options = {}, seed = 1) {
  const sim = new Simulator({ handOffEvery: 7, seed });
  const line = sim.add('wire', lineLayer, { config: lineLayer.options.parse(options) });
  const [a, b] = ['a/link', 'b/link'].map((station) => sim.user('wire', { station }));
  return { sim, line, a, b };
}
const request = (frame) => ({ name: 'PH-DATA.request', frame });
const numbered = (number) => request(Uint8Array.of(number >> 8, number & 0xff));
const numbers = (station) => station.received.map(({ frame }) => frame[0] * 256 + frame[1]);

test('a frame reaches the other station at once, and not its sender', () => {
  const { a, b } = openLine();
  a.send(request(bytes('01 02')));
  b.send(request(bytes('03')));
  expect(b.received).toEqual([{ name: 'PH-DATA.indication', frame: bytes('01 02') }]);
  expect(a.received).toEqual([{ name: 'PH-DATA.indication', frame: bytes('03') }]);
});

test('at 9600 bit/s frames of 120 octets take 100 ms each, in each direction separately', () => {
  const { sim, a, b } = openLine({ bitRate: '9.6k' });
  for (const station of [a, a, b]) station.send(request(new Uint8Array(120)));
  sim.advance(99);
  expect([a.received.length, b.received.length]).toEqual([0, 0]);
  sim.advance(1);
  expect([a.received.length, b.received.length]).toEqual([1, 1]);
  sim.advance(100);
  expect(b.received).toHaveLength(2);
});

test('delayed frames keep their order and their cause', () => {
  const { sim, a, b } = openLine({ delay: '20ms' });
  const causes = [];
  b.onPrimitive = (_primitive, cause) => causes.push(cause.spanId);
  const spans = Array.from({ length: 40 }, (_, index) => String(index));
  for (const spanId of spans) a.send(numbered(0), { traceId: 't', spanId, secret: false });
  sim.advance(19);
  expect(causes).toEqual([]);
  sim.advance(1);
  expect(causes).toEqual(spans);
});

test('faults happen at their rates, are counted, and repeat with the seed', () => {
  const run = (simulatorSeed) => {
    const faults = { loss: '10%', duplication: 0.1, reordering: '0.1', corruption: '10 %', seed: 5 };
    const { sim, line, a, b } = openLine(faults, simulatorSeed);
    for (let number = 0; number < 1000; number++) a.send(numbered(number));
    sim.advance(10);
    return { arrived: numbers(b), statistics: line.command({ name: 'statistics' }), counters: line.counters };
  };
  const { arrived, statistics, counters } = run(1);
  for (const fault of ['lost', 'duplicated', 'reordered', 'corrupted']) {
    expect(Math.abs(statistics[fault] - 100)).toBeLessThan(35);
  }
  expect(arrived).toHaveLength(1000 - statistics.lost + statistics.duplicated);
  expect(counters['drop: loss']).toBe(statistics.lost);
  expect(run(2).arrived).toEqual(arrived);
});

test.each([{}, { bitRate: '1M' }])('no frame overtakes another, however the faults change (%j)', (options) => {
  const { sim, line, a, b } = openLine({ reordering: 0.3, duplication: 0.1, delay: 20, ...options });
  for (let number = 0; number < 300; number++) {
    if (number === 100) line.command({ name: 'faults', arguments: { delay: 0 } });
    if (number === 200) line.command({ name: 'faults', arguments: NO_FAULTS });
    a.send(numbered(number));
    sim.advance(0.2);
  }
  sim.advance(100);
  expect(new Set(numbers(b)).size).toBe(300);
  expect(numbers(b)).toEqual(numbers(b).sort((one, other) => one - other));
});

test('a cut stops frames, those on their way too, until the line is restored', () => {
  const { sim, line, a, b } = openLine({ delay: 10 });
  a.send(numbered(1));
  expect(line.command({ name: 'faults', arguments: { cut: true } })).toEqual({ ...NO_FAULTS, delay: 10, cut: true });
  a.send(numbered(2));
  sim.advance(10);
  line.command({ name: 'faults', arguments: { cut: false } });
  a.send(numbered(3));
  sim.advance(10);
  expect(numbers(b)).toEqual([3]);
  expect(line.counters['drop: cut']).toBe(2);
});

test.each([
  [{ loss: 5 }, 'loss: expected a probability from 0 to 1, such as 0.05 or 5%.'],
  [{ loss: 0.5, delay: 'soon' }, 'delay: expected milliseconds'],
  [{ los: 0.1 }, 'The faults are loss, duplication'],
  ['cut', 'The faults are loss, duplication'],
])('the faults %j are refused, and nothing changes', (change, message) => {
  const { line } = openLine();
  expect(() => line.command({ name: 'faults', arguments: change })).toThrow(message);
  expect(line.command({ name: 'faults' })).toEqual(NO_FAULTS);
});

test('a sender that outruns the line loses what the buffer cannot hold', () => {
  const { sim, line, a, b } = openLine({ bitRate: 9600, buffer: 4096 });
  for (let sent = 0; sent < 10; sent++) a.send(request(new Uint8Array(1000)));
  sim.advance(60_000);
  expect([b.received.length, line.counters['drop: overflow']]).toEqual([4, 6]);
  a.send(request(new Uint8Array(1000)));
  sim.advance(1000);
  expect(b.received).toHaveLength(5);
});
