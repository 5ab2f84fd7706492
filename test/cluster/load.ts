// Work that goes on while a test disturbs the cluster.
import { copy } from '@septet/copy';
import { expect } from 'vitest';
import { protocols } from '../files/support.ts';
import { digestOf, writeRandom } from '../support/files.ts';
import { sessionUsers } from '../support/traffic.ts';
import { eventually, secondsSince } from './cluster.ts';

const INTERVAL = 1000;
const SAMPLING = 100;

/** Opens session connections from alpha to beta, each of which has a numbered unit echoed every second. */
export async function startTraffic(bus, count) {
  const open = await sessionUsers(bus);
  const talks = await Promise.all(Array.from({ length: count }, open));
  const sentAt = [];
  let longestWait = 0;
  const echoed = () => Math.min(...talks.map(({ caller }) => caller.received));
  const ends = () => talks.flatMap(({ caller, called }) => [caller.end, called.end]).filter(Boolean);
  const send = () => {
    sentAt.push(performance.now());
    for (const talk of talks) if (!talk.caller.end) talk.send();
  };
  const sample = () => (longestWait = Math.max(longestWait, secondsSince(sentAt[echoed()] ?? performance.now())));
  const timers = [setInterval(send, INTERVAL), setInterval(sample, SAMPLING)];

  return {
    /** Asserts that a step costs no connection and no unit. Returns the longest wait for an echo, in seconds. */
    async survives(name, step) {
      const start = performance.now();
      longestWait = 0;
      await step();
      const seconds = secondsSince(start);
      const next = sentAt.length + 1;
      await eventually(() => expect(ends().length > 0 || echoed() >= next, 'the echoes have stopped').toBe(true));
      // An abort, or a unit out of its turn.
      const surprises = ends().map(({ primitive, at }) => ({ second: Math.round((at - start) / 1000), primitive }));
      expect(surprises.slice(0, 3), `${surprises.length} ends were disturbed`).toEqual([]);
      console.log(`${name} took ${seconds} s. The longest wait for an echo was ${longestWait} s.`);
      return longestWait;
    },
    stop: () => timers.forEach(clearInterval),
  };
}

/**
 * A function that copies one file to a host and back, checks it, and returns the two reports. It calls `disturb` once
 * `after` octets have gone there, and waits for that before it copies back.
 */
export async function roundTrips(site, network, host, size) {
  const original = writeRandom(site.path(`original-${size}`), size);
  const digest = await digestOf(original);
  return async (name, { after = Infinity, disturb } = {}) => {
    const [remote, back] = [{ host, name }, { name: site.path(`back-${name}`) }];
    let disturbance;
    const onProgress = ({ octets }) => {
      if (octets >= after && !disturbance) (disturbance = disturb()).catch(() => undefined);
    };
    const sending = copy({ ...network, protocols }, { source: { name: original }, destination: remote, onProgress });
    const reports = [
      await sending.finally(() => disturbance),
      await copy({ ...network, protocols }, { source: remote, destination: back }),
    ];
    expect(await digestOf(back.name)).toBe(digest);
    return reports;
  };
}

/** Repeats some work from before a step until after it, and returns what each round gave. */
export async function repeatedDuring(step, work) {
  let going = true;
  const repeat = async () => {
    const results = [];
    while (going) results.push(await work());
    return results;
  };
  const outcomes = await Promise.allSettled([repeat(), step().finally(() => (going = false))]);
  for (const { status, reason } of outcomes.toReversed()) if (status === 'rejected') throw reason;
  return outcomes[0].value;
}
