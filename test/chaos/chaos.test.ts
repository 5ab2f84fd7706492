// Concurrent copies under seeded faults. CHAOS_FAULTS is the number of faults on each network, and CHAOS_SEED the seed.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { command, control } from '@septet/bus';
import { copy, CopyError } from '@septet/copy';
import { seededRandom } from '@septet/core';
import { expect, onTestFinished, test } from 'vitest';
import { protocols } from '../files/support.ts';
import { startBrokers } from '../support/brokers.ts';
import { digestOf, writeRandom } from '../support/files.ts';
import { startNetwork } from '../support/network.ts';

const FAULTS = Number(process.env.CHAOS_FAULTS ?? 6);
const SEED = Number(process.env.CHAOS_SEED ?? 1);
const COPIERS = 3;
/** A copy that has neither ended nor failed this long after the last fault has hung. */
const SETTLING = 180_000;

function signal(pid, name) {
  try {
    process.kill(pid, name);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** There is none while the supervisor restarts it. */
const brokerPid = ({ code, stdout }) => (code === 0 ? JSON.parse(stdout).nats.pid : undefined);

/** Each fault strikes, and resolves when whatever it did has been undone or left to the supervisor. */
function faultsFor(network, brokers, bus, random) {
  const { services, media } = network.plan;
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const victim = async () => {
    const { host, name } = pick(services);
    return (await control(bus, host, name, 'status', { timeout: 500 }))[0]?.pid;
  };
  const cut = ({ name, layer }, isCut) => command(bus, name, layer, { name: 'faults', arguments: { cut: isCut } });
  return {
    async kill() {
      const pid = await victim();
      if (pid) signal(pid, 'SIGKILL');
    },
    async stop() {
      const [pid, duration] = [await victim(), 5000 * random()];
      if (!pid) return;
      signal(pid, 'SIGSTOP');
      await pause(duration);
      signal(pid, 'SIGCONT');
    },
    async scale() {
      const { host, name } = pick(services);
      for (const count of [2, 1]) await network.run(['scale', `${host}/${name}`, count]);
    },
    async restartBroker() {
      if (!brokers) return signal((await network.status()).nats.pid, 'SIGKILL');
      const node = pick([...brokers.nodes.keys()]);
      await brokers.nodes[node].stop('SIGKILL');
      await brokers.start(node);
    },
    async silenceBroker() {
      const duration = 1000 + 4000 * random();
      const pid = brokers ? pick(brokers.nodes).process.pid : await network.run(['status', '--json']).then(brokerPid);
      if (!pid) return;
      signal(pid, 'SIGSTOP');
      await pause(duration);
      signal(pid, 'SIGCONT');
    },
    async cutLine() {
      const [medium, duration] = [pick(media), 3000 * random()];
      await cut(medium, true).catch(() => undefined);
      await pause(duration);
      await expect.poll(() => cut(medium, false), { timeout: 60_000 }).toMatchObject({ cut: false });
    },
  };
}

test.for([
  { topology: 'osi-lan', to: 'beta', size: 8_000_000, packed: false, clustered: true },
  { topology: 'osi-x25', to: 'beta', size: 1_000_000, packed: FAULTS < 20 },
  { topology: 'rpcnet', to: 'e', size: 100_000, packed: FAULTS < 20 },
])(
  'on $topology every copy ends identical or with a clear error, and nothing is left',
  { timeout: 2 * SETTLING + 30_000 * FAULTS },
  async ({ topology, to, size, packed, clustered }) => {
    const brokers = clustered ? await startBrokers() : undefined;
    onTestFinished(() => brokers?.stop());
    const env = brokers && { NATS_URL: brokers.url, NATS_TOKEN: brokers.token };
    const network = await startNetwork(topology, { packed, env });
    onTestFinished(() => network.stop());
    const bus = await network.connect();
    const statuses = () =>
      Promise.all(network.plan.services.map(({ host, name }) => control(bus, host, name, 'status')));
    const resources = async () =>
      (await statuses()).map((replicas, at) => {
        const { host, name } = network.plan.services[at];
        return [
          `${host}/${name}`,
          ...replicas.map(({ connections, resources: { hops, subscriptions, timers } }) => ({
            connections,
            hops,
            subscriptions,
            timers,
          })),
        ];
      });
    const digest = await digestOf(writeRandom(network.path('sample'), size));
    const outcomes = { identical: 0, failed: [] };
    const copyOnce = async (name) => {
      const arrived = join(network.filesOf(to), name);
      try {
        await copy(
          { plan: network.plan, bus, protocols },
          { source: { name: network.path('sample') }, destination: { host: to, name } },
        );
        expect(await digestOf(arrived)).toBe(digest);
        outcomes.identical++;
      } catch (error) {
        if (!(error instanceof CopyError)) throw error;
        if (existsSync(arrived)) expect(await digestOf(arrived)).toBe(digest);
        outcomes.failed.push(error.message.split('\n')[0]);
      }
      rmSync(arrived, { force: true });
    };
    await copyOnce('first');
    const before = await resources();

    let striking = true;
    const copiers = Array.from({ length: COPIERS }, async (_, copier) => {
      for (let count = 0; striking; count++) await copyOnce(`c${copier}n${count}`);
    });
    const random = seededRandom(SEED);
    const faults = Object.values(faultsFor(network, brokers, bus, random));
    const strike = async () => {
      for (let count = 0; count < FAULTS; count++) {
        await faults[count < faults.length ? count : Math.floor(random() * faults.length)]();
        await pause(1500 * random());
      }
    };
    await Promise.all([strike().finally(() => (striking = false)), ...copiers]);
    console.log(topology, outcomes);

    const isReady = async () => (await statuses()).every((replicas) => replicas.length === 1 && replicas[0].ready);
    await expect.poll(isReady, { timeout: SETTLING }).toBe(true);
    const identical = outcomes.identical;
    await expect
      .poll(async () => (await copyOnce('last'), outcomes.identical), { timeout: SETTLING })
      .toBeGreaterThan(identical);

    const excess = async () =>
      (await resources()).filter(
        ([, now], at) => !now || Object.entries(now).some(([kind, count]) => count > before[at][1][kind]),
      );
    await expect.poll(excess, { timeout: SETTLING, interval: 500 }).toEqual([]);
    const stored = () =>
      readdirSync(network.filesOf(to), { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    await expect
      .poll(
        () =>
          stored()
            .map(({ parentPath, name }) => join(parentPath, name))
            .filter((path) => /partial|\.part$|tmp|lock/.test(path.slice(network.filesOf(to).length))),
        { timeout: 10_000 },
      )
      .toEqual([]);
    expect((await statuses()).flat().filter(({ statistics }) => statistics.counters.faults)).toEqual([]);
  },
);
