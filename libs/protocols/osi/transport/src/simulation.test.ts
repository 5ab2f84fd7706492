import { equalOctets, seededRandom } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { accept, call, data, disconnect, ending, expedited, makePair, received } from './testing/pair.ts';

/** TRANSPORT_SEEDS=1000 is the full run. */
const seeds = Number(process.env.TRANSPORT_SEEDS ?? 30);

const UNSIGNALLED = { loss: 0.1, duplication: 0.05, reordering: 0.1, corruption: 0.05 };

function script(random, label) {
  return Array.from({ length: Math.floor(random() * 40) }, (_, position) => {
    const urgent = random() < 0.15;
    const length = urgent ? 1 + random() * 15 : random() < 0.2 ? random() * 2000 : random() * 100;
    return { urgent, octets: Uint8Array.from({ length }, (_, at) => label + position * 7 + at) };
  });
}

/** Runs three connections with random traffic both ways. The caller releases once it has sent and received all. */
function simulate(seed, { over, options, faults = {}, failures = [], outage = false }) {
  const random = seededRandom(seed * 31 + 7);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const pair = makePair({
    over,
    tpduSize: pick(128, 512, 2048),
    extended: pick(true, false),
    window: pick(1000, 100_000),
    nsduLifetime: 100,
    ...options(pick),
    sim: { seed, latency: pick(0, 2), window: pick(500, 64_000), partitions: pick(1, 3), handOffEvery: 211 },
  });
  const { sim, network, users } = pair;
  network.log = undefined;
  network.faults = { ...faults, delay: pick(1, 10) };

  const ends = [];
  const play = (user, id, side) => {
    const end = { user, id, side, sent: [], planned: script(seededRandom(seed * 8 + id * 2 + side), id), done: false };
    ends.push(end);
    const next = (left, mayExpedite) => {
      const [unit, ...rest] = left.filter(({ urgent }) => mayExpedite || !urgent);
      if (!unit) return void (end.done = true);
      end.sent.push(unit);
      user.send(unit.urgent ? expedited(unit.octets) : data(unit.octets));
      if (random() < 0.1) {
        user.hold(true);
        sim.after(random() * 200, () => user.hold(false));
      }
      sim.after(random() < 0.6 ? 0 : random() * 30, () => next(rest, mayExpedite));
    };
    return Object.assign(end, { start: (mayExpedite) => next(end.planned, mayExpedite) });
  };
  users.beta.onConnection = (called) => {
    called.onPrimitive = (indication) => {
      called.onPrimitive = undefined;
      sim.after(random() * 20, () => {
        called.send(accept());
        play(called, indication.calledTsap[0], 1).start(indication.expedited);
      });
    };
  };
  const callers = [0, 1, 2].map((id) => {
    const end = play(users.alpha.connect(call({ expedited: true, calledTsap: Uint8Array.of(id) })), id, 0);
    end.user.onPrimitive = (first) => {
      end.user.onPrimitive = undefined;
      if (first.name === 'T-CONNECT.confirm') end.start(first.expedited);
      else end.user.received.push(first);
    };
    return end;
  });
  for (const failure of failures.flatMap((kind) => Array(Math.floor(random() * 6)).fill(kind))) {
    sim.after(30 + random() * 400, () => pick(...network.alive)?.[failure](pick(0, 50)));
  }
  if (outage) {
    sim.after(random() * 300, () => {
      network.faults.cut = network.down = true;
      for (const circuit of network.alive ?? []) circuit.disconnect();
    });
  }

  const units = (end) => end.user.received.filter(({ name }) => name.includes('DATA'));
  const partner = ({ id }) => ends.find((end) => end.side === 1 && end.id === id);
  const complete = (end) => end.done && partner(end)?.done && units(end).length === partner(end).sent.length;
  const finish = (end) => {
    if (ending(end.user)) return;
    if (!complete(end)) return sim.after(100, () => finish(end));
    end.released = true;
    end.user.send(disconnect());
  };
  callers.forEach(finish);
  sim.runUntil(() => ends.every((end) => end.released || ending(end.user)));
  expect(pair.leftovers()).toEqual([]);
  return callers.map((caller) => [caller, partner(caller)]);
}

/** What arrived is a prefix of what was sent, and no expedited unit came after a later normal one. */
function checkOrder(sender, receiver) {
  const counts = { true: 0, false: 0 };
  const byKind = (urgent) => (sender?.sent ?? []).filter((unit) => unit.urgent === urgent);
  for (const { name, userData } of receiver?.user.received ?? []) {
    if (!name.includes('DATA')) continue;
    const urgent = name.includes('EXPEDITED');
    const unit = byKind(urgent)[counts[urgent]++];
    if (!unit || !equalOctets(unit.octets, userData)) throw new Error('wrong data was delivered');
    const earlier = sender.sent.slice(0, sender.sent.indexOf(unit)).filter((other) => other.urgent);
    if (counts.true < earlier.length) throw new Error('expedited data was overtaken');
  }
  return counts.true + counts.false;
}

function forEachSeed(check) {
  for (let seed = 1; seed <= seeds; seed++) {
    try {
      check(seed);
    } catch (error) {
      throw new Error(`Seed ${seed}: ${error.message}`, { cause: error });
    }
  }
}

const SIGNALLED = ['reset', 'disconnect'];
const CLASSES = {
  0: () => ({ class: 0 }),
  1: (pick) => ({ class: 1, receiptConfirmation: pick(true, false), networkExpedited: pick(true, false) }),
  2: () => ({ class: 2 }),
  3: (pick) => ({ class: 3, multiplexing: pick(1, 32) }),
  4: (pick) => ({ class: 4, splitting: pick(1, 2) }),
};

describe('every TSDU arrives once and in order', () => {
  test.each([
    ['TP-23 class 0', { options: CLASSES[0] }],
    ['TP-23 class 0 over TCP', { over: 'tcp', options: CLASSES[0] }],
    ['TP-24 class 1, through resets and disconnects', { options: CLASSES[1], failures: SIGNALLED }],
    ['TP-25 class 2', { options: CLASSES[2] }],
    ['TP-25 class 2 over TCP', { over: 'tcp', options: CLASSES[2] }],
    ['TP-26 class 3, through resets and disconnects', { options: CLASSES[3], failures: SIGNALLED }],
    ['TP-31 class 4, through every fault', { options: CLASSES[4], failures: SIGNALLED, faults: UNSIGNALLED }],
    ['TP-31 class 4 over datagrams', { over: 'connectionless', options: () => ({}), faults: UNSIGNALLED }],
  ])('%s', (_title, conditions) => {
    forEachSeed((seed) => {
      for (const [caller, called] of simulate(seed, conditions)) {
        expect(ending(caller.user)).toBeUndefined();
        expect(checkOrder(called, caller)).toBe(called.sent.length);
        expect(checkOrder(caller, called)).toBe(caller.sent.length);
        expect(received(called.user, 'T-DISCONNECT.indication')).toHaveLength(1);
      }
    });
  });
});

describe('a fault that the class cannot survive ends in a disconnect indication, never in wrong data', () => {
  test.each([
    ['TP-10 class 0, reset or disconnected', { options: CLASSES[0], failures: SIGNALLED }],
    ['TP-10 class 2, reset or disconnected', { options: CLASSES[2], failures: SIGNALLED }],
    ['TP-14 class 1, with the network gone', { options: CLASSES[1], failures: SIGNALLED, outage: true }],
    ['TP-14 class 3, with the network gone', { options: CLASSES[3], failures: SIGNALLED, outage: true }],
    ['TP-27 class 4, with the network gone', { options: CLASSES[4], faults: UNSIGNALLED, outage: true }],
    ['TP-27 class 4, with datagrams cut', { over: 'connectionless', options: () => ({}), outage: true }],
  ])('%s', (_title, conditions) => {
    let aborted = 0;
    forEachSeed((seed) => {
      for (const [caller, called] of simulate(seed, conditions)) {
        checkOrder(called, caller);
        checkOrder(caller, called);
        if (ending(caller.user)) aborted++;
      }
    });
    expect(aborted).toBeGreaterThan(0);
  });
});
