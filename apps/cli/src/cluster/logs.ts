import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { BROKER, deploymentName, LABEL, NETWORK_PLAN } from '@septet/kubernetes';
import { didYouMean, NETWORK_HOST, serviceId, type NetworkPlan } from '@septet/topology';
import type { IPod } from 'kubernetes-models/v1';
import { Failure } from '../errors.ts';
import { entryOf, formatEntry, isFrom, type LogEntry } from '../network/log.ts';
import type { LogsOptions } from '../network/logs.ts';
import { Kubectl } from './kubectl.ts';
import { planIn } from './open.ts';
import { labelOf, nameOf, ofKind } from './objects.ts';
import type { Target } from './target.ts';

/** One run of a pod's container. */
interface Run {
  readonly pod: string;
  readonly service: string;
  readonly id: string;
  /** It is the one before the present, and ended in a restart. */
  readonly previous: boolean;
}

type PodEntry = LogEntry & { readonly pod: string };

const AT_ONCE = 8;
const LOOK_INTERVAL = 2000;
const BROKER_LEVELS: Record<string, string> = { INF: 'info', WRN: 'warn', ERR: 'error', FTL: 'error' };

/** Reads a line of `kubectl logs --timestamps`. */
export function podEntryOf(line: string, { pod, service }: Pick<Run, 'pod' | 'service'>): PodEntry | undefined {
  const [, stamp = '', text = ''] = /^(\S+) (.*)$/s.exec(line) ?? [];
  const time = new Date(stamp);
  if (Number.isNaN(time.getTime())) return undefined;
  const [, level, msg] = (service === 'nats' && /^\[\d+\].*?\[([A-Z]{3})\] (.*)/.exec(text)) || [];
  const entry = entryOf(text, service, undefined, time);
  return { ...entry, ...(level && { level: BROKER_LEVELS[level] ?? 'debug', msg }), pod };
}

function sourcesOf(plan: NetworkPlan): Map<string, string> {
  const services = [...plan.services, ...['gateway', 'console'].map((name) => ({ host: NETWORK_HOST, name }))];
  return new Map([
    [BROKER, 'nats'],
    ...services.map((each): [string, string] => [deploymentName(each), serviceId(each)]),
  ]);
}

function runsOf(pod: IPod, service: string): Run[] {
  const { state, lastState, containerID } = pod.status?.containerStatuses?.[0] ?? {};
  const last = lastState?.terminated?.containerID;
  return [
    ...(last ? [{ id: last, previous: true }] : []),
    ...(containerID && !state?.waiting ? [{ id: containerID, previous: false }] : []),
  ].map((run) => ({ ...run, pod: nameOf(pod), service }));
}

/** The logs of a network's pods, as one. */
class PodLogs {
  /** For each run, the time stamp of the last line that was read. */
  private readonly read = new Map<string, string>();
  private readonly following = new Map<string, ChildProcess>();

  constructor(
    private readonly kubectl: Kubectl,
    private readonly sources: ReadonlyMap<string, string>,
  ) {}

  /** Undefined when no pod of the network is left. */
  async runs(): Promise<Run[] | undefined> {
    const pods = ofKind(await this.kubectl.get('pods', `--selector=${LABEL.partOf}=septet`), 'Pod');
    const runs = pods.flatMap((pod) => {
      const service = this.sources.get(labelOf(pod, LABEL.name) ?? '');
      return service ? runsOf(pod, service) : [];
    });
    return pods.length > 0 ? runs : undefined;
  }

  async past(runs: readonly Run[], tail: number | undefined): Promise<PodEntry[]> {
    const entries: PodEntry[][] = [];
    const waiting = runs.values();
    const failures: Error[] = [];
    const readEach = async (): Promise<void> => {
      for (const run of waiting) {
        // With no line at all, there would be no time stamp to follow from.
        const more = [`--tail=${tail === undefined ? -1 : Math.max(tail, 1)}`, `--previous=${run.previous}`];
        await this.kubectl.run(['logs', run.pod, '--timestamps', ...more]).then(
          (text) => entries.push(text.split('\n').flatMap((line) => this.take(line, run) ?? [])),
          (error: Error) => failures.push(new Failure(`Cannot read the log of ${run.pod}. ${error.message}`)),
        );
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, readEach));
    if (failures[0] && entries.length === 0) throw failures[0];
    for (const { message } of failures) console.error(message);
    return entries.flat().sort((one, other) => one.time.localeCompare(other.time));
  }

  /** Follows each run that is not followed yet, from where it was last read. */
  follow(runs: readonly Run[], print: (entry: PodEntry) => void): void {
    for (const run of runs.filter(({ id, previous }) => !this.following.has(id) && !(previous && this.read.has(id)))) {
      const since = this.read.get(run.id);
      const more = [run.previous ? '--previous' : '--follow', ...(since ? [`--since-time=${since}`] : [])];
      const child = this.kubectl.spawn(['logs', run.pod, '--timestamps', ...more]);
      this.following.set(run.id, child);
      child.stderr.resume();
      createInterface({ input: child.stdout }).on('line', (line) => {
        const entry = since && line.slice(0, since.length) <= since ? undefined : this.take(line, run);
        if (entry) print(entry);
      });
      void once(child, 'close').finally(() => this.following.delete(run.id));
    }
  }

  stop(): void {
    for (const child of this.following.values()) child.kill();
  }

  private take(line: string, run: Run): PodEntry | undefined {
    const entry = podEntryOf(line, run);
    if (entry) this.read.set(run.id, line.slice(0, line.indexOf(' ')));
    return entry;
  }
}

export async function clusterLogs(target: Target, source: string | undefined, options: LogsOptions): Promise<void> {
  const { follow, json, tail } = options;
  const kubectl = await Kubectl.at(target);
  const all = sourcesOf(await planIn(kubectl, await kubectl.get(`configmap/${NETWORK_PLAN}`)));
  const chosen = new Map([...all].filter(([, service]) => isFrom(source, service)));
  if (source && chosen.size === 0) {
    throw new Failure(`Nothing here is named "${source}".\n${didYouMean(source, [...all.values()])}`);
  }
  const logs = new PodLogs(kubectl, chosen);
  const print = (entry: PodEntry): void => console.log(json ? JSON.stringify(entry) : formatEntry(entry));
  const past = await logs.past((await logs.runs()) ?? [], tail);
  past.slice(Math.max(0, past.length - (tail ?? Infinity))).forEach(print);
  if (!follow) return;
  try {
    for (let runs = await logs.runs(); runs; runs = await logs.runs()) {
      logs.follow(runs, print);
      await sleep(LOOK_INTERVAL);
    }
  } finally {
    logs.stop();
  }
}
