import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { createCable, offer, run } from './cable.ts';
import { backoffSlots } from './parameters.ts';
import { jammed, physicalFrame, receivedFrame } from './physical-frame.ts';

const SHORT = new Uint8Array(64).fill(0xd5);
const onTheWire = ({ octets, length }) => Array.from({ length }, (_, at) => (octets[at >> 3] >> (at & 7)) & 1).join('');

/** 2310 m is 100 bit times. Each log entry is a station and a time. */
function openCable(stations, metres = 2310, seed = 1) {
  const cable = createCable(stations, metres, seed);
  const log = { started: [], stopped: [], received: [], collided: [], concluded: [] };
  const listener = {
    received: (station, frame) => log.received.push([station, cable.now, frame]),
    collided: (station) => log.collided.push([station, cable.now]),
    concluded: (station, _unit, status) => log.concluded.push([station, cable.now, status]),
  };
  const sending = cable.taps.map(() => undefined);
  const observe = () =>
    cable.taps.forEach((tap, station) => {
      if (tap.sending !== sending[station]) log[tap.sending ? 'started' : 'stopped'].push([station, cable.now]);
      sending[station] = tap.sending;
    });
  const until = (time) => {
    for (let next; (next = cable.agenda.heap[0]?.at) <= time; observe()) run(cable, next, listener);
    run(cable, time, listener);
  };
  const send = (station, frame = SHORT) => (offer(cable, station, { frame }, listener), observe());
  return { cable, log, until, send };
}

test('LNK-3 a frame follows seven octets of preamble and the start field, which the receiver takes off', () => {
  const bits = physicalFrame(SHORT);
  expect(onTheWire(bits).slice(0, 64)).toBe(`${'10101010'.repeat(7)}10101011`);
  expect(receivedFrame(bits)).toEqual(SHORT);
  expect(receivedFrame({ octets: bits.octets.subarray(3), length: bits.length - 24 })).toEqual(SHORT);
});

test('LNK-3 the end delimiter lasts more than 2 bit times after the last bit, and less than 5', () => {
  const { log, until, send } = openCable(2, 0);
  send(0);
  until(Infinity);
  expect(log.received[0][1] - log.stopped[0][1]).toBe(3);
});

test('LNK-7 bits go low bit first, one each bit time, and every other station has them as its carrier ends', () => {
  const frame = Uint8Array.of(...bytes('01 80'), ...SHORT);
  expect(onTheWire(physicalFrame(frame)).slice(64, 80)).toBe('1000000000000001');
  const { cable, log, until, send } = openCable(3);
  send(0, frame);
  until(50);
  expect(cable.taps.map(({ station }) => station.carrierSense)).toEqual([true, true, false]);
  until(Infinity);
  expect(log.concluded).toEqual([[0, 592, 'transmitOK']]);
  expect(log.received).toEqual([
    [1, 645, frame],
    [2, 695, frame],
  ]);
});

test('LNK-8 a station starts at once on a quiet cable, and leaves 96 bit times between its frames', () => {
  const { log, until, send } = openCable(2);
  send(0);
  send(0);
  until(Infinity);
  expect(log.started).toEqual([
    [0, 0],
    [0, 579 + 96],
  ]);
});

test('LNK-8 a station that starts up during a frame defers to it, and then waits for the gap', () => {
  const { log, until, send } = openCable(2);
  send(0);
  until(101);
  send(1);
  until(Infinity);
  expect([log.started[1], log.collided]).toEqual([[1, 679 + 96], []]);
});

test('LNK-8 at the end of the gap a waiting frame goes although the carrier has returned', () => {
  const { cable, log, until, send } = openCable(2);
  send(0);
  until(200);
  send(1);
  // A station that cuts its own gap short, so that its carrier returns within that of the other.
  until(600);
  cable.taps[0].station.deference = 'quiet';
  send(0);
  until(775);
  expect([log.started.at(-1), log.collided]).toEqual([[1, 775], [[1, 775]]]);
});

test('LNK-9 a collision is detected when the other signal arrives, and 32 bits of jam follow', () => {
  const { log, until, send } = openCable(2);
  send(0);
  until(99);
  send(1);
  until(240);
  expect(log.collided).toEqual([
    [1, 100],
    [0, 199],
  ]);
  expect(log.stopped).toEqual([
    [1, 99 + 64 + 32],
    [0, 199 + 32],
  ]);
});

test('LNK-9 a collision in the preamble lets it finish, and the jam is alternating bits', () => {
  const bits = physicalFrame(new Uint8Array(64).fill(0xff));
  expect(onTheWire(jammed(bits, 5))).toBe(onTheWire(bits).slice(0, 64) + '10'.repeat(16));
  expect(onTheWire(jammed(bits, 67))).toBe(onTheWire(bits).slice(0, 67) + '10'.repeat(16));
});

test('LNK-10 after collision n the backoff is 0 to 2^min(n, 10) - 1 slots', () => {
  const range = (collisions) => [0, 1 - 2 ** -32].map((uniform) => backoffSlots(collisions, uniform));
  expect([1, 2, 3, 10, 15].map(range)).toEqual([
    [0, 1],
    [0, 3],
    [0, 7],
    [0, 1023],
    [0, 1023],
  ]);
});

test('LNK-10 the first retransmission comes after the gap or after one slot of 512 bit times', () => {
  const waits = new Set();
  for (let seed = 0; seed < 40; seed++) {
    const { log, until, send } = openCable(2, 0, seed);
    send(0);
    send(1);
    until(Infinity);
    waits.add(log.started[2][1] - log.stopped[0][1]);
  }
  expect(waits).toEqual(new Set([3 + 96, 512]));
});

test('LNK-10 LNK-12 the 16th collision gives excessiveCollisionError, and only then the next frame goes', () => {
  const { cable, log, until, send } = openCable(2, 0);
  // Dice that never turn give both stations the same backoff every time.
  Object.defineProperty(cable.dice, 'seed', { get: () => 1, set: () => undefined });
  const next = SHORT.with(0, 1);
  send(0);
  send(0, next);
  send(1);
  until(Infinity);
  expect(log.collided.filter(([station]) => station === 0)).toHaveLength(16);
  expect(log.concluded.map(([, , status]) => status)).toEqual([
    ...Array(2).fill('excessiveCollisionError'),
    'transmitOK',
  ]);
  expect(log.received.map(([, , frame]) => frame)).toEqual([next]);
});

test('LNK-11 what a collision leaves is never received, and bits are cut to whole octets', () => {
  const { log, until, send } = openCable(3);
  send(0);
  send(2);
  until(Infinity);
  expect(log.collided.length).toBeGreaterThan(0);
  expect(log.received.map(([station]) => station).sort()).toEqual([0, 1, 1, 2]);
  const { octets } = physicalFrame(Uint8Array.of(...SHORT, 0xff));
  expect(receivedFrame({ octets, length: 64 + 511 })).toBeUndefined();
  expect(receivedFrame({ octets, length: 64 + 519 })).toEqual(SHORT);
});
