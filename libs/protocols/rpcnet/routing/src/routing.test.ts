import { seededRandom } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { APPENDIX_B_ROUTES, tableText } from '../../testing/appendix-b.ts';
import { APPENDIX_B, simulateNetwork } from '../../testing/network.ts';

const HOSTS = ['a', 'b', 'c', 'd', 'e'];
const tables = (network) => HOSTS.map((host) => tableText(network.command(`${host}/routing`, 'routes')));

function distanceRows(network, host) {
  const columns = network.command(`${host}/routing`, 'distances');
  return HOSTS.filter((each) => each !== host).map((row) => columns.map(({ distances }) => distances[row]).join(''));
}

describe('Appendix B', () => {
  test('RPC-CNM-1 the tables before the cut of C-E, after it, and after its repair', () => {
    const network = simulateNetwork(APPENDIX_B, { simulator: { handOffEvery: 5, latency: 2 }, warmUp: 500 });
    const start = [
      ['13', '22', '31', '32'],
      ['13', '31', '22', '32'],
      ['223', '133', '312', '321'],
      ['133', '223', '312', '321'],
      ['32', '23', '12', '21'],
    ];
    expect(tables(network)).toEqual(APPENDIX_B_ROUTES.whole);
    expect(HOSTS.map((host) => distanceRows(network, host))).toEqual(start);

    network.fault('c-e', { cut: true });
    network.sim.advance(6000);
    expect(tables(network)).toEqual(APPENDIX_B_ROUTES.cut);
    expect(HOSTS.map((host) => distanceRows(network, host))).toEqual([
      ['13', '22', '31', '42'],
      ['13', '31', '22', '33'],
      ['225', '135', '315', '425'],
      ['133', '224', '313', '331'],
      ['52', '53', '52', '51'],
    ]);

    network.fault('c-e', { cut: false });
    network.sim.advance(2000);
    expect(tables(network)).toEqual(APPENDIX_B_ROUTES.whole);
    expect(HOSTS.map((host) => distanceRows(network, host))).toEqual(start);
  });

  test('RPC-CNM-2 after the cut, C and E send their whole tables, and then only B', () => {
    const network = simulateNetwork(APPENDIX_B, { faults: { delay: 10 }, warmUp: 500 });
    const updates = [];
    network.sim.onEmission = ({ node, primitive }) =>
      primitive.name === 'NCH-UPDATE.request' && updates.push(`${node[0]} ${primitive.distances.join('')}`);
    network.fault('c-e', { cut: true });
    network.sim.advance(10_000);
    expect(updates).toEqual(['c 21012', 'e 23210', 'b 10123']);
  });

  test('RPC-CNM-2 a node that is cut off is unreachable from everywhere, until a link comes up', () => {
    const network = simulateNetwork();
    network.command('e/link', 'deactivate');
    expect(network.command('a/routing', 'routes').at(-1)).toEqual({ destination: 'e', distance: null, via: null });
    expect(distanceRows(network, 'a').at(-1)).toBe('55');
    network.command('e/link', 'activate', { line: 'c-e' });
    expect(network.command('a/routing', 'routes').at(-1)).toEqual({ destination: 'e', distance: 3, via: 'b' });
  });

  test.each(['link', 'routing', 'switch'])('the tables come back after a crash of the %s service', (service) => {
    const network = simulateNetwork(APPENDIX_B, { simulator: { latency: 2 }, warmUp: 500 });
    network.node(`d/${service}`).crash();
    network.sim.advance(1500);
    expect(tables(network)).toEqual(APPENDIX_B_ROUTES.whole);
  });
});

function distancesFrom(start, lines) {
  const distances = new Map([[start, 0]]);
  for (const [node, distance] of distances) {
    for (const ends of lines.map((line) => line.split('-')).filter((each) => each.includes(node))) {
      for (const end of ends) if (!distances.has(end)) distances.set(end, distance + 1);
    }
  }
  return distances;
}

const NETWORKS = 200;

test(
  `${NETWORKS} random networks of up to 30 nodes settle on shortest paths after random cuts`,
  { timeout: 600_000 },
  () => {
    const wrong = [];
    for (let seed = 1; seed <= NETWORKS; seed++) {
      const random = seededRandom(seed);
      const below = (limit) => Math.floor(random() * limit);
      const names = Array.from({ length: seed === 1 ? 30 : 2 + below(29) }, (_, at) => `n${at}`);
      const join = (at) => `${names[below(at)]}-${names[at]}`;
      const tree = names.slice(1).map((_, at) => join(at + 1));
      const lines = [
        ...new Set([...tree, ...tree.filter(() => random() < 0.5).map(() => join(1 + below(tree.length)))]),
      ];
      const network = simulateNetwork(lines, { hosts: false, simulator: { seed } });
      const live = lines.filter(() => random() < 0.8);
      for (const line of lines) if (!live.includes(line)) network.fault(line, { cut: true });
      network.sim.advance(5100);

      const truth = new Map(names.map((name) => [name, distancesFrom(name, live)]));
      for (const name of names) {
        for (const { destination, distance, via } of network.command(`${name}/routing`, 'routes')) {
          const shortest = truth.get(name).get(destination) ?? null;
          const onPath =
            via === null
              ? shortest === null
              : truth.get(name).get(via) === 1 && truth.get(via).get(destination) === shortest - 1;
          if (distance !== shortest || !onPath) wrong.push({ seed, name, destination, distance, via, shortest });
        }
      }
    }
    expect(wrong).toEqual([]);
  },
);
