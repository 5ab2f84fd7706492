import { isIntact, seal } from '@septet/osi/codecs/ethernet';
import { copyPlainData, Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { mediumLayer } from './medium.ts';

function openLan(count, options = {}) {
  const sim = new Simulator({ handOffEvery: 13 });
  const datagrams = [];
  const driver = {
    activate: (deliver) => void (driver.deliver = deliver),
    perform: ({ datagram }) => (datagrams.push(datagram), { kind: 'sent' }),
  };
  const lan = sim.add('lan', mediumLayer, {
    config: mediumLayer.configure(mediumLayer.options.parse(options), {}),
    driver,
  });
  const stations = Array.from({ length: count }, (_, index) => sim.user('lan', { station: `s${index}/link` }));
  sim.settle();
  const together = (step) => (sim.after(0, step), sim.settle());
  return { sim, lan, stations, together, driver, datagrams, statistics: () => lan.command({ name: 'statistics' }) };
}

const frame = (sender, number, length = 64) => seal(new Uint8Array(length).fill(sender, 0, 1).fill(number, 1, 2));
const request = (...parameters) => ({ name: 'PH-DATA.request', frame: frame(...parameters) });
const numbersFrom = (sender, station) =>
  station.received.flatMap(({ frame: [from, number] }) => (from === sender ? [number] : []));
const upTo = (length) => Array.from({ length }, (_, number) => number);

test('a frame reaches every other station without time passing, and moves the bit clock on', () => {
  const { stations, statistics } = openLan(3);
  stations[1].send(request(1, 0));
  const indication = { name: 'PH-DATA.indication', frame: frame(1, 0) };
  expect(stations.map(({ received }) => received)).toEqual([[indication], [], [indication]]);
  expect(statistics()).toMatchObject({ frames: 1, octets: 64, collisions: 0, bitTimes: 64 + 512 + 3 + 96 });
});

test('LNK-9 LNK-10 frames that are offered together collide, and still all arrive in order', () => {
  const { lan, stations, together, statistics } = openLan(8);
  together(() => {
    for (const number of upTo(200)) stations[0].send(request(0, number, 1518));
    for (const number of upTo(10))
      for (const sender of upTo(8).slice(2)) stations[sender].send(request(sender, number));
  });
  expect(numbersFrom(0, stations[1])).toEqual(upTo(200));
  for (const sender of upTo(8).slice(2)) expect(numbersFrom(sender, stations[1])).toEqual(upTo(10));
  expect(lan.counters).toEqual({ collisions: statistics().collisions });
  expect(statistics().collisions).toBeGreaterThan(70);
});

test('LNK-8 at 10 Mbit/s a station sends 812 full frames a second', () => {
  const { sim, stations } = openLan(2, { bitRate: '10M' });
  for (const number of upTo(820)) stations[0].send(request(0, number, 1518));
  sim.advance(1000);
  expect(stations[1].received).toHaveLength(812);
});

test('LNK-12 on a saturated LAN every frame is either received or counted as an excessiveCollisionError', () => {
  const { sim, lan, stations, statistics } = openLan(4, { bitRate: '10M', seed: 1 });
  for (const number of upTo(250)) for (const sender of [1, 2, 3]) stations[sender].send(request(sender, number, 1518));
  sim.advance(5000);
  const { excessiveCollisions } = statistics();
  expect(excessiveCollisions).toBeGreaterThan(0);
  expect(lan.counters['drop: excessiveCollisionError']).toBe(excessiveCollisions);
  expect(stations[0].received).toHaveLength(750 - excessiveCollisions);
  expect([lan.resources.timers, lan.states[0].transit.held]).toEqual([0, 0]);
});

test('LNK-11 a frame of under 64 octets reaches nobody', () => {
  const { lan, stations } = openLan(2);
  stations[0].send(request(0, 0, 63));
  expect([stations[1].received, lan.counters]).toEqual([[], { 'drop: fragment': 1 }]);
});

test('a burst larger than the buffer loses nothing when there is no bit rate', () => {
  const { stations, together } = openLan(2, { buffer: 4096 });
  together(() => upTo(100).forEach((number) => stations[0].send(request(0, number, 1000))));
  expect(numbersFrom(0, stations[1])).toEqual(upTo(100));
});

test.each([{}, { bitRate: '10M' }])('faults can be changed while it runs, with %j', (options) => {
  const { sim, lan, stations } = openLan(2, options);
  const arrivals = (faults, milliseconds) => {
    lan.command({ name: 'faults', arguments: faults });
    stations[0].send(request(0, 0));
    sim.advance(milliseconds);
    return stations[1].take().map((indication) => isIntact(indication.frame));
  };
  expect(arrivals({ loss: '100%' }, 10)).toEqual([]);
  expect(arrivals({ loss: 0, duplication: 1, corruption: 1 }, 10)).toEqual([false, false]);
  expect(arrivals({ duplication: 0, corruption: 0, cut: true }, 10)).toEqual([]);
  expect(arrivals({ cut: false, delay: 30 }, 29)).toEqual([]);
  expect(arrivals({ delay: 0 }, 2)).toEqual([true, true]);
  expect(lan.counters).toEqual({ 'drop: loss': 1, 'drop: cut': 1, duplicated: 1, corrupted: 2 });
});

test('a hand-off keeps each fault that the new replica has no other option for', () => {
  const handOver = (count, options) => {
    const [old, { lan, stations }] = [openLan(2), openLan(count, options)];
    old.lan.command({ name: 'faults', arguments: { duplication: 1 } });
    Object.assign(lan.states[0], copyPlainData(old.lan.states[0]));
    stations[0].send(request(0, 0));
    return stations.map(({ received }) => received.length);
  };
  expect([handOver(2), handOver(2, { loss: 1 }), handOver(2, { duplication: 1e-9 }), handOver(3)]).toEqual([
    [0, 2],
    [0, 0],
    [0, 1],
    [0, 2, 2],
  ]);
});

test('the UDP link sends a frame without its check sequence, and no damaged one', () => {
  const { stations, datagrams } = openLan(1, { udp: { listen: 1, peer: 2 } });
  stations[0].send(request(0, 7));
  stations[0].send({ name: 'PH-DATA.request', frame: frame(0, 7).with(1, 8) });
  expect(datagrams).toEqual([frame(0, 7).subarray(0, 60)]);
});

test('the UDP link pads and seals what it receives, and does not send it back', () => {
  const { sim, lan, stations, datagrams, driver } = openLan(1, { udp: { listen: 1, peer: 2 } });
  for (const length of [42, 13]) driver.deliver({ kind: 'received', datagram: frame(9, 7).subarray(0, length) });
  sim.settle();
  expect(stations[0].received).toEqual([{ name: 'PH-DATA.indication', frame: frame(9, 7), external: true }]);
  expect([datagrams, lan.counters]).toEqual([[], { 'drop: fragment': 1 }]);
});

test('the ends of the UDP link are on loopback unless an address is given', () => {
  const config = mediumLayer.configure(
    mediumLayer.options.parse({ udp: { listen: 7001, peer: 'lab.example:7002' } }),
    {},
  );
  expect(config.udp).toEqual({ listen: { host: '127.0.0.1', port: 7001 }, peer: { host: 'lab.example', port: 7002 } });
  expect(() => mediumLayer.options.parse({ udp: { listen: 70_000, peer: 'host' } })).toThrow('expected a port');
});
