import { appendFileSync, existsSync, renameSync, statSync } from 'node:fs';
import { printable } from '@septet/core';

export type Level = 'debug' | 'info' | 'warn' | 'error';

/** One line of a network's log, as JSON. A service may add fields of its own. */
export interface LogEntry {
  readonly time: string;
  readonly level: string;
  /** `host/name`; or `supervisor`, `nats`, or the label of a packed process. */
  readonly service: string;
  readonly pid: number | undefined;
  readonly msg: string;
  readonly err?: { readonly stack?: string };
}

const LARGEST_LOG = 16 << 20;
const LONGEST_LINE = 16 << 10;

export const previousLog = (path: string): string => `${path}.1`;

export function formatEntry({ time, level, service, msg, err }: LogEntry): string {
  const clock = new Date(time).toTimeString().slice(0, 8);
  const text = `${clock} ${level.padEnd(5)} ${service}: ${msg}${err?.stack ? `\n${err.stack}` : ''}`;
  return text.split('\n').map(printable).join('\n    ');
}

function fieldsOf(line: string): Record<string, unknown> | undefined {
  try {
    return line.startsWith('{') ? (JSON.parse(line) as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** A line of a service's output: a JSON record, or else such text as Node.js prints when it crashes. */
export function entryOf(line: string, label: string, pid: number | undefined, time = new Date()): LogEntry {
  const { host, layer, level, msg, ...rest } = fieldsOf(line.slice(0, LONGEST_LINE)) ?? { level: 'error', msg: line };
  return {
    ...rest,
    time: time.toISOString(),
    level: String(level ?? 'info'),
    service: host && layer ? `${String(host)}/${String(layer)}` : label,
    pid,
    msg: String(msg ?? '').slice(0, LONGEST_LINE),
  };
}

/** Whether a user's word for a source of the log, such as a host or a layer, covers this service. */
export function isFrom(source: string | undefined, service: string): boolean {
  const wanted = source?.toLowerCase();
  return !wanted || service === wanted || service.split('/').includes(wanted);
}

/** What all the processes of a network say, in one file and the one before it. */
export class NetworkLog {
  private size: number;

  constructor(
    private readonly path: string,
    private readonly onEntry?: (entry: LogEntry) => void,
  ) {
    this.size = existsSync(path) ? statSync(path).size : 0;
  }

  say(level: Level, msg: string, service = 'supervisor', pid: number | undefined = process.pid): void {
    this.append({ time: new Date().toISOString(), level, service, pid, msg });
  }

  /** Takes a line of a service's output. */
  take(line: string, label: string, pid: number | undefined): LogEntry {
    const entry = entryOf(line, label, pid);
    this.append(entry);
    return entry;
  }

  private append(entry: LogEntry): void {
    this.onEntry?.(entry);
    const line = `${JSON.stringify(entry)}\n`;
    try {
      if (this.size > LARGEST_LOG) {
        this.size = 0;
        renameSync(this.path, previousLog(this.path));
      }
      appendFileSync(this.path, line, { mode: 0o600 });
      this.size += line.length;
    } catch {
      // A full disk must not stop the network, and there is nowhere left to report it.
    }
  }
}
