import {
  collectDefaultMetrics,
  Counter,
  Gauge,
  Registry,
  type CounterConfiguration,
  type GaugeConfiguration,
} from 'prom-client';
import type { ServiceContext } from '../context.ts';
import { memoryLimitFrom, processMemory } from '../memory/process-memory.ts';

type Reading = number | Readonly<Record<string, number>>;

interface Metric {
  readonly name: string;
  readonly help: string;
  /** The label that the keys of a reading go under. */
  readonly label?: string;
  read(context: ServiceContext): Reading;
}

const statistic = (name: keyof ServiceContext['bus']['telemetry']['statistics']): Metric['read'] => {
  return ({ bus }) => bus.telemetry.statistics[name];
};

const COUNTERS: readonly Metric[] = [
  {
    name: 'primitives',
    label: 'primitive',
    help: 'Service primitives received and sent.',
    read: statistic('primitives'),
  },
  { name: 'pdus', label: 'direction', help: 'PDUs exchanged through the layer below.', read: statistic('pdus') },
  { name: 'bytes', label: 'direction', help: 'Payload bytes that crossed any port.', read: statistic('octets') },
  { name: 'retransmissions', help: 'PDUs that the protocol sent again.', read: statistic('retransmissions') },
  { name: 'bus_resends', help: 'Messages sent again after the broker lost them.', read: statistic('resends') },
  { name: 'credit_stalls', help: 'Times that a connection ran out of credit.', read: statistic('creditStalls') },
  { name: 'drops', label: 'reason', help: 'Units discarded.', read: statistic('drops') },
  { name: 'events', label: 'event', help: "The layer's own counters.", read: statistic('counters') },
];

const GAUGES: readonly Metric[] = [
  { name: 'open_connections', help: 'Connections held for users.', read: ({ connections }) => connections },
  {
    name: 'partitions',
    help: 'Partitions that this replica runs.',
    read: ({ siblings }) => siblings.partitions.length,
  },
  { name: 'ready', help: '1 while the replica takes work.', read: ({ ready }) => Number(ready) },
  { name: 'memory_bytes', help: 'Heap and buffers of the process, garbage included.', read: processMemory.used },
  {
    name: 'memory_limit_bytes',
    help: 'The live memory beyond which stalled connections are ended and new ones refused.',
    read: ({ environment }) => memoryLimitFrom(environment),
  },
];

/** The data path only adds to plain numbers. They become Prometheus metrics here, when they are scraped. */
export function createRegistry(contexts: readonly ServiceContext[]): Registry {
  const registry = new Registry();
  const configure = (
    { name, help, label, read }: Metric,
    suffix: string,
  ): CounterConfiguration<string> & GaugeConfiguration<string> => ({
    name: `septet_${name}${suffix}`,
    help,
    labelNames: ['network', 'host', 'layer', ...(label ? [label] : [])],
    registers: [registry],
    collect(this: Counter | Gauge): void {
      this.reset();
      for (const context of contexts) {
        const { network, host, name: layer } = context.plan;
        const reading = read(context);
        if (typeof reading === 'number') this.inc({ network, host, layer }, reading);
        else
          for (const [key, value] of Object.entries(reading))
            this.inc({ network, host, layer, [label ?? '']: key }, value);
      }
    },
  });
  for (const metric of COUNTERS) new Counter(configure(metric, '_total'));
  for (const metric of GAUGES) new Gauge(configure(metric, ''));
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 200 });
  return registry;
}
