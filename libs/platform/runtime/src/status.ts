import { hostname } from 'node:os';
import type { ReplicaStatus } from '@septet/bus';
import type { ServiceContext } from './context.ts';

const MOST_NAMED = 10;

export function statusOf(context: ServiceContext): ReplicaStatus {
  const { bus, siblings } = context;
  const { heapUsed, external, rss } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  const pinned = [...context.workloads].flatMap((workload) => workload.pinned ?? []);
  return {
    replica: bus.id,
    pid: process.pid,
    machine: hostname(),
    ready: context.ready,
    leaving: siblings.leaving,
    standby: siblings.partitions.length === 0 && siblings.all.some(({ partitions }) => partitions.length > 0),
    partitions: siblings.partitions.length,
    connections: context.connections,
    pinned: { count: pinned.length, first: pinned.slice(0, MOST_NAMED) },
    resources: { ...bus.resources, heap: heapUsed, external, rss, cpu: Math.round((user + system) / 1000) },
    statistics: bus.telemetry.statistics,
    ...context.watch.witness?.view(),
  };
}
