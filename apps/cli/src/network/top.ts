import { setTimeout as sleep } from 'node:timers/promises';
import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { describeFinding, mediaOf, PATIENCE, RateMeter, sum, withNetwork } from '@septet/client';
import type { MediumStatus, Rates } from '@septet/client';
import { formatSize, formatTable } from '@septet/command';
import type { Registry } from '@septet/registry';
import { serviceId, type NetworkPlan } from '@septet/topology';

interface Options {
  /** In seconds. */
  readonly interval: number;
  readonly count?: number;
  readonly json?: boolean;
}

interface ServiceLoad {
  readonly host: string;
  readonly layer: string;
  readonly replicas: number;
  readonly connections: number;
  readonly rates: Rates;
  /** Octets that its processes have in memory. */
  readonly memory: number;
}

interface Sample {
  readonly time: string;
  readonly services: readonly ServiceLoad[];
  readonly media: readonly MediumStatus[];
}

/** Each call asks every service, and gives the rates since the call before. */
function sampler(bus: Bus, plan: NetworkPlan): () => Promise<Sample> {
  const meters = plan.services.map((service) => ({ service, meter: new RateMeter() }));
  return async () => {
    const answers = new Map<string, ReplicaStatus[]>();
    const loads = meters.map(async ({ service, meter }): Promise<ServiceLoad> => {
      const { host, name } = service;
      const replicas = await control(bus, host, name, 'status', { timeout: PATIENCE });
      answers.set(serviceId(service), replicas);
      return {
        host,
        layer: name,
        replicas: replicas.length,
        connections: sum(replicas.map(({ connections }) => connections)),
        rates: meter.read(replicas, performance.now()),
        memory: sum(replicas.map(({ resources }) => resources.rss)),
      };
    });
    const services = await Promise.all(loads);
    return { time: new Date().toISOString(), services, media: mediaOf(plan, answers) };
  };
}

const HEADINGS = ['SERVICE', 'REPLICAS', 'CONNS', 'PRIMS/S', 'DATA/S', 'RESENT/S', 'DROPS/S', 'CPU', 'MEMORY'];

/** The services that do not answer come first, and then the busiest, so that a short screen shows what matters. */
function describe({ name }: NetworkPlan, { time, services, media }: Sample): string[] {
  const weight = ({ replicas, rates }: ServiceLoad): number => (replicas === 0 ? Number.MAX_VALUE : rates.primitives);
  const rows = services
    .toSorted((one, other) => weight(other) - weight(one))
    .map(({ host, layer, replicas, connections, rates, memory }) => {
      if (replicas === 0) return [`${host}/${layer}`, 'no answer'];
      const load = [Math.round(rates.primitives), formatSize(rates.octets), rates.retransmissions, rates.drops];
      return [`${host}/${layer}`, replicas, connections, ...load, `${Math.round(rates.cpu / 10)}%`, formatSize(memory)];
    });
  const troubles = media.flatMap(({ state, reason = '', ...line }) =>
    state === 'up' ? [] : describeFinding({ ...line, state, reason }),
  );
  const title = `${name} at ${new Date(time).toTimeString().slice(0, 8)}`;
  return [title, ...troubles, '', ...formatTable([HEADINGS, ...rows]).split('\n')];
}

function draw(lines: readonly string[]): void {
  const { stdout } = process;
  const room = Math.max(2, (stdout.rows || Infinity) - 1);
  const shown = lines.length > room ? [...lines.slice(0, room - 1), `and ${lines.length - room + 1} more`] : lines;
  stdout.cursorTo(0, 0);
  stdout.clearScreenDown();
  console.log(shown.map((line) => line.slice(0, stdout.columns || Infinity)).join('\n'));
}

/** On a terminal it redraws until it is interrupted. Elsewhere it prints one sample, unless `count` asks for more. */
export async function top(registry: Registry, { interval, count, json }: Options): Promise<void> {
  const isLive = process.stdout.isTTY && !json && count !== 1;
  const samples = count ?? (isLive ? 0 : 1);
  await withNetwork(registry, async ({ plan, bus, signal }) => {
    const sample = sampler(bus, plan);
    await sample();
    for (let taken = 0; taken < (samples || Infinity); taken++) {
      await sleep(1000 * interval, undefined, { signal });
      const latest = await sample();
      if (json) console.log(JSON.stringify(latest));
      else if (isLive) draw(describe(plan, latest));
      else console.log([...(taken > 0 ? [''] : []), ...describe(plan, latest)].join('\n'));
    }
  });
}
