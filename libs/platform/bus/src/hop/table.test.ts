import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HEADROOM, WINDOW } from '../limits.ts';
import { table } from './table.ts';
import { range, startOpening } from './testing/pair.ts';

const CAPACITY = 16 * 1024;
const LARGEST_UNIT = 3 * CAPACITY;
const SEEDS = 30;

const octetsIn = (messages) => messages.reduce((sum, { length }) => sum + length, 0);

/** Both owners send whenever they are not congested, through every kind of trouble that a connection must survive. */
function converse(seed) {
  const { world, user } = startOpening({ seed, capacity: CAPACITY });
  const below = (limit) => Math.floor(world.random() * limit);
  const [loss, duplication, jitter] = [below(20), below(20), 1 + below(30)];
  world.fate = () => range(below(100) < loss ? 0 : below(100) < duplication ? 2 : 1).map(() => 1 + below(jitter));
  const most = { retained: 0, unconsumed: 0, fragments: 0 };

  for (let turn = 0; turn < 300; turn++) {
    const party = world.parties[below(world.parties.length)];
    const [roll, isHere] = [below(100), party.state !== 'closed'];
    if (roll < 2) world.restartBroker(below(500));
    else if (roll < 6 && isHere) party.handOff(below(300));
    else if (roll < 14) party.raise({ name: roll < 10 ? 'withhold' : 'grant' });
    // Only the opening itself must fit one message, so nothing shares its turn.
    else if (isHere && turn > 0) {
      for (let left = below(4); left > 0 && !party.congested; left--)
        party.send(1, 4 + below(roll < 50 ? LARGEST_UNIT : 99));
    }
    world.advance(below(20));
    for (const { unacknowledged, consumed, granted, fragments } of world.parties.map(({ end }) => end.ledger)) {
      most.retained = Math.max(most.retained, octetsIn(unacknowledged));
      most.unconsumed = Math.max(most.unconsumed, consumed - granted);
      most.fragments = Math.max(most.fragments, octetsIn(fragments));
    }
  }
  return { world, user, most };
}

function expectOrderlyEnd(seed) {
  const { world, user, most } = converse(seed);
  world.advance(10_000);
  const [closer, other] = seed % 2 ? [user, world.provider] : [world.provider, user];
  for (const party of world.parties) party.raise({ name: 'grant' });
  world.advance(60_000);
  expect([closer.congested, other.congested, world.timers.size]).toEqual([false, false, 0]);

  closer.sendApart(3);
  closer.close();
  world.advance(120_000);
  expect([closer.received, other.received]).toEqual([range(other.unitsSent), range(closer.unitsSent)]);
  expect([closer.state, other.state, other.told.at(-1), world.timers.size]).toEqual(['closed', 'closed', 'ended', 0]);
  expect(Math.max(most.retained, most.unconsumed)).toBeLessThan(WINDOW + 2 * LARGEST_UNIT);
  expect(most.fragments).toBeLessThan(LARGEST_UNIT + HEADROOM);
}

test('whatever the trouble, all is delivered once and in order, in bounded memory, and both ends finish', () => {
  for (const seed of range(SEEDS)) expect(() => expectOrderlyEnd(seed), `seed ${seed}`).not.toThrow();
});

test('docs/bus.md lists the same events in each state as the table does', () => {
  const page = readFileSync(new URL('../../../../../docs/bus.md', import.meta.url), 'utf8');
  const lines = /^\| Event \| `opening`.*\n(\|.*\n)+/m.exec(page)[0].trim().split('\n');
  const [heading, , ...rows] = lines.map((line) => line.split('|').slice(1, -1));
  const namesIn = (cell) => Array.from(cell.matchAll(/`(\w+)`/g), ([, name]) => name);
  const documented = { closed: [] };
  for (const [column, state] of heading.flatMap(namesIn).entries()) {
    documented[state] = rows.flatMap((cells) => (cells[1 + column].trim() ? namesIn(cells[0]) : [])).sort();
  }
  expect(documented).toEqual(
    Object.fromEntries(Object.entries(table).map(([state, row]) => [state, Object.keys(row).sort()])),
  );
});
