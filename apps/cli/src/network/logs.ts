import { createReadStream, existsSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { NetworkDirectory, targetFrom } from '@septet/client';
import { Failure } from '@septet/command';
import type { Registry } from '@septet/registry';
import { formatEntry, isFrom, previousLog, type LogEntry } from '@septet/supervisor';
import { didYouMean, serviceId } from '@septet/topology';
import type { LogsOptions } from './logs-options.ts';

const FOLLOW_INTERVAL = 200;
const OWN_SOURCES = ['supervisor', 'nats', 'septet/gateway', 'septet/console'];

/** Reads the whole lines that a file has gained. */
class LogReader {
  private offset = 0;
  private inode = 0;

  constructor(private readonly path: string) {}

  async read(): Promise<LogEntry[]> {
    const stat = statSync(this.path, { throwIfNoEntry: false });
    if (!stat) return [];
    if (stat.ino !== this.inode || stat.size < this.offset) [this.inode, this.offset] = [stat.ino, 0];
    const gained = await buffer(createReadStream(this.path, { start: this.offset }));
    const whole = gained.lastIndexOf('\n') + 1;
    this.offset += whole;
    return gained.toString('utf8', 0, whole).split('\n').flatMap(entriesIn);
  }
}

/** A line that a full disk cut short is left out. */
function entriesIn(line: string): LogEntry[] {
  try {
    return [JSON.parse(line) as LogEntry];
  } catch {
    return [];
  }
}

export async function logs(registry: Registry, source: string | undefined, options: LogsOptions): Promise<void> {
  const target = targetFrom();
  if (target) return (await import('../cluster/logs.ts')).clusterLogs(registry, target, source, options);
  const { follow, json, tail } = options;
  const directory = NetworkDirectory.from();
  if (!existsSync(directory.log)) {
    throw new Failure(`No network has run in ${directory.path}.\nStart one with "septet up --detach".`);
  }
  const reader = new LogReader(directory.log);
  const past = [...(await new LogReader(previousLog(directory.log)).read()), ...(await reader.read())];

  const matches = (service: string): boolean => isFrom(source, service);
  const planned = directory.running()?.access.plan.services.map(serviceId) ?? [];
  const known = [...new Set([...planned, ...OWN_SOURCES, ...past.map(({ service }) => service)])];
  if (source && !known.some(matches))
    throw new Failure(`Nothing here is named "${source}".\n${didYouMean(source, known)}`);

  const print = (entries: readonly LogEntry[], most = Infinity): void => {
    const chosen = entries.filter(({ service }) => matches(service));
    for (const entry of chosen.slice(Math.max(0, chosen.length - most))) {
      console.log(json ? JSON.stringify(entry) : formatEntry(entry));
    }
  };
  print(past, tail);
  for (let running = follow; running; print(await reader.read())) {
    await sleep(FOLLOW_INTERVAL);
    running = directory.owners().length > 0;
  }
}
