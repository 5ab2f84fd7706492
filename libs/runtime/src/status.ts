import type { ReplicaStatus } from '@septet/bus';
import type { ServiceContext } from './context.ts';

export function statusOf(context: ServiceContext): ReplicaStatus {
  const { bus, siblings } = context;
  const { heapUsed, external, rss } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  return {
    replica: bus.id,
    pid: process.pid,
    ready: context.ready,
    leaving: siblings.leaving,
    standby: siblings.partitions.length === 0 && siblings.all.some(({ partitions }) => partitions.length > 0),
    partitions: siblings.partitions.length,
    connections: context.connections,
    resources: { ...bus.resources, heap: heapUsed, external, rss, cpu: Math.round((user + system) / 1000) },
    statistics: bus.telemetry.statistics,
  };
}
