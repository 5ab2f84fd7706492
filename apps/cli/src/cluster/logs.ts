import type { ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Target } from '@septet/client';
import { follow, Kubectl, labelOf, nameOf, ofKind, planIn } from '@septet/client/cluster';
import { Failure } from '@septet/command';
import { BROKER, deploymentName, LABEL, NETWORK_PLAN } from '@septet/kubernetes';
import type { Registry } from '@septet/registry';
import { entryOf, formatEntry, isFrom, type LogEntry } from '@septet/supervisor';
import { didYouMean, NETWORK_HOST, serviceId, type NetworkPlan } from '@septet/topology';
import type { IPod } from 'kubernetes-models/v1';
import type { LogsOptions } from '../network/logs-options.ts';

type PodEntry = LogEntry & { readonly pod: string };

const LOOK_INTERVAL = 2000;
/** How far back a new stream starts: beyond the last look, and beyond what the nodes' clocks differ by. */
const OVERLAP = '30s';
const READ_LIMIT = 300_000;
const FORMAT = ['--prefix', '--timestamps', '--ignore-errors'];
const BROKER_LEVELS: Record<string, string> = { INF: 'info', WRN: 'warn', ERR: 'error', FTL: 'error' };

/** Turns the lines of `kubectl logs --prefix --timestamps` into entries. A line that comes again is left out. */
export class PodLines {
  /** The service that each pod runs. */
  readonly services = new Map<string, string>();
  /** The time stamp of each pod's last line. They have one length, and so compare as text. */
  private readonly last = new Map<string, string>();

  take(line: string): PodEntry[] {
    const [, pod = '', stamp = '', text = ''] = /^\[pod\/([^/]+)\/[^\]]+\] (\d{4}-\S+) (.*)$/s.exec(line) ?? [];
    const service = this.services.get(pod);
    if (!service || stamp <= (this.last.get(pod) ?? '')) return [];
    this.last.set(pod, stamp);
    const [, level, msg = ''] = (service === 'nats' && /^\[\d+\].*?\[([A-Z]{3})\] (.*)/.exec(text)) || [];
    const entry = entryOf(text, service, undefined, new Date(stamp));
    return [{ ...entry, ...(level && { level: BROKER_LEVELS[level] ?? 'debug', msg }), pod }];
  }
}

/** The source of the log for each Deployment, and for the brokers. */
function sourcesOf(plan: NetworkPlan): [string, string][] {
  const services = [...plan.services, ...['gateway', 'console'].map((name) => ({ host: NETWORK_HOST, name }))];
  return [[BROKER, 'nats'], ...services.map((each): [string, string] => [deploymentName(each), serviceId(each)])];
}

const containerOf = (pod: IPod): string | undefined => pod.status?.containerStatuses?.[0]?.containerID;
const hasRestarted = (pod: IPod): boolean => Boolean(pod.status?.containerStatuses?.[0]?.lastState?.terminated);

export async function clusterLogs(
  registry: Registry,
  target: Target,
  source: string | undefined,
  options: LogsOptions,
): Promise<void> {
  const { json, tail } = options;
  const kubectl = await Kubectl.at(target);
  const all = sourcesOf(await planIn(registry, kubectl, await kubectl.get(`configmap/${NETWORK_PLAN}`)));
  const chosen = new Map(all.filter(([, service]) => isFrom(source, service)));
  if (source && chosen.size === 0) {
    const known = all.map(([, service]) => service);
    throw new Failure(`Nothing here is named "${source}".\n${didYouMean(source, known)}`);
  }

  const selector = `--selector=${source ? `${LABEL.name} in (${[...chosen.keys()].join()})` : `${LABEL.partOf}=septet`}`;
  const lines = new PodLines();
  const look = async (): Promise<IPod[]> => {
    const pods = ofKind(await kubectl.get('pods', selector), 'Pod');
    for (const pod of pods) lines.services.set(nameOf(pod), chosen.get(labelOf(pod, LABEL.name) ?? '') ?? '');
    return pods;
  };
  const print = (entry: PodEntry): void => console.log(json ? JSON.stringify(entry) : formatEntry(entry));

  // With no line at all of a pod, there would be no time stamp to follow it from.
  const most = `--tail=${tail === undefined ? -1 : Math.max(tail, 1)}`;
  const read = (...what: string[]): Promise<string> =>
    kubectl.run(['logs', ...what, ...FORMAT, most], { limit: READ_LIMIT });
  const texts: string[] = [];
  for (const pod of (await look()).filter(hasRestarted)) texts.push(await read(nameOf(pod), '--previous'));
  texts.push(await read(selector));
  const past = texts.flatMap((text) => text.split('\n')).flatMap((line) => lines.take(line));
  past.sort((one, other) => one.time.localeCompare(other.time));
  past.slice(Math.max(0, past.length - (tail ?? Infinity))).forEach(print);
  if (!options.follow) return;

  // kubectl follows only the containers that are there when it starts, so it is started again for each new one.
  let stream: ChildProcess | undefined;
  const stop = (): void => void (stream?.connected && stream.disconnect());
  try {
    for (let pods = await look(), followed = new Set(); pods.length > 0; pods = await look()) {
      if (!stream?.connected || !pods.every((pod) => followed.has(containerOf(pod)))) {
        stop();
        followed = new Set(pods.map(containerOf));
        const how = ['--follow', '--tail=-1', `--since=${OVERLAP}`, `--max-log-requests=${2 * pods.length}`];
        stream = follow(kubectl, ['logs', selector, ...FORMAT, ...how]);
        if (stream.stdout)
          createInterface({ input: stream.stdout }).on('line', (line) => lines.take(line).forEach(print));
      }
      await sleep(LOOK_INTERVAL);
    }
  } finally {
    stop();
  }
}
