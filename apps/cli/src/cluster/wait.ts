import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { KubectlError, type Kubectl } from '@septet/client/cluster';
import { idOf, nameOf, ofKind, type KubernetesObject, type Workload } from '@septet/client/cluster';
import { Failure } from '@septet/command';
import { printable } from '@septet/core';
import { formatEntry, entryOf } from '@septet/supervisor';
import { progressOf, type Cause, type Fault, type Progress } from './rollout.ts';

const POLL_INTERVAL = 1000;
const MOST_NAMED = 4;
const LAST_WORDS = 6;
/** A claim or a node is often missing for a moment, which is not worth a word. In seconds. */
const MOMENT = 8;

/** For how many seconds a fault must last to end the wait. A pull is retried; storage and nodes may be on their way. */
const PATIENCE: Record<Cause, number> = { image: 20, configuration: 10, crash: 20, claim: 60, scheduling: Infinity };

const REMEDIES: Record<Cause, string> = {
  image: "Check the image's name, and that the cluster's nodes can pull it.",
  claim: 'Check that the cluster has a default storage class, with room for the claim.',
  configuration: 'Mend that, and run this again.',
  crash: 'Mend that, and run this again.',
  scheduling: 'Make room on the nodes, or add one.',
};

function some(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return `${names.slice(0, MOST_NAMED).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

function summaryOf(all: readonly Progress[]): string {
  const sum = (count: (each: Progress) => number): number => all.reduce((total, each) => total + count(each), 0);
  const [ready, wanted, old] = [sum((p) => Math.min(p.ready, p.wanted)), sum((p) => p.wanted), sum((p) => p.old)];
  const waiting = all.filter(({ done }) => !done).map(({ workload }) => nameOf(workload));
  const counts = `${ready} of ${wanted} pods ready${old > 0 ? `, ${old} to stop` : ''}`;
  return waiting.length > 0 ? `${counts}; waiting for ${some(waiting)}` : counts;
}

/** Faults that are alike but for their pod are told once. */
function describe(faults: readonly Fault[]): string[] {
  const causes = [...new Set(faults.map(({ cause }) => cause))];
  return causes.map((cause) => {
    const alike = faults.filter((fault) => fault.cause === cause);
    return `${some(alike.map(({ subject }) => subject))} cannot start (${cause}): ${alike[0]?.detail}`;
  });
}

async function lastWordsOf(kubectl: Kubectl, pod: string): Promise<string[]> {
  const read = (...more: string[]): Promise<string> =>
    kubectl.run(['logs', pod, `--tail=${LAST_WORDS}`, ...more]).catch(() => '');
  const lines = ((await read()) || (await read('--previous'))).split('\n').filter(Boolean);
  const said = lines.map((line) => `  ${formatEntry(entryOf(line, pod, undefined))}`);
  return said.length > 0 ? [`The last words of ${pod}:`, ...said] : [];
}

async function failureOf(kubectl: Kubectl, faults: readonly Fault[]): Promise<Failure> {
  const crashed = faults.find(({ cause }) => cause === 'crash');
  const words = crashed ? await lastWordsOf(kubectl, crashed.subject.replace('Pod/', '')) : [];
  const remedies = new Set(faults.map(({ cause }) => REMEDIES[cause]));
  return new Failure([...describe(faults), ...words, ...remedies].join('\n'));
}

/** Tells for how long each fault has lasted. A pod that crashes runs for a while in between, so that is no end to it. */
class FaultAges {
  private since = new Map<string, number>();

  update(faults: readonly Fault[], now: number): (fault: Fault) => number {
    const keyOf = ({ subject, cause }: Fault): string => `${cause} ${subject}`;
    const crashes = [...this.since].filter(([key]) => key.startsWith('crash '));
    const present = faults.map(keyOf).map((key): [string, number] => [key, this.since.get(key) ?? now]);
    this.since = new Map([...crashes, ...present]);
    return (fault) => now - (this.since.get(keyOf(fault)) ?? now);
  }
}

/** The named workloads as they are now, unless someone else has changed what they run. */
function select(expected: readonly Workload[], objects: readonly KubernetesObject[]): Progress[] {
  const all = new Map(progressOf(objects).map((each) => [idOf(each.workload), each]));
  return expected.map((workload) => {
    const progress = all.get(idOf(workload));
    if (isDeepStrictEqual(progress?.workload.spec?.template, workload.spec?.template)) return progress as Progress;
    throw new Failure(`Someone else has ${progress ? 'changed' : 'removed'} ${idOf(workload)} meanwhile.`);
  });
}

async function look(kubectl: Kubectl): Promise<KubernetesObject[]> {
  const objects = await kubectl.get('deployments.apps,statefulsets.apps,replicasets.apps,pods');
  if (!ofKind(objects, 'Pod').some(({ status }) => status?.phase === 'Pending')) return objects;
  return [...objects, ...(await kubectl.get('events,persistentvolumeclaims').catch(() => []))];
}

/**
 * Resolves when these workloads have all their pods, all ready and of this template, and no others. Rejects with the
 * cause when a pod cannot start, or after `timeout` seconds in which nothing has got further.
 */
export async function waitFor(kubectl: Kubectl, workloads: readonly Workload[], timeout: number): Promise<void> {
  const seconds = (): number => performance.now() / 1000;
  const told = new Set<string>();
  const ages = new FaultAges();
  let movedAt = seconds();
  const tell = (line: string): boolean => {
    if (told.has(line)) return false;
    told.add(line);
    console.error(printable(line));
    return true;
  };
  for (; ; await sleep(POLL_INTERVAL)) {
    const isLate = seconds() - movedAt > timeout;
    const objects = await look(kubectl).catch((error: unknown) => {
      if (isLate || !(error instanceof KubectlError) || error.reason !== 'Unreachable') throw error;
      tell('The cluster does not answer. Still trying.');
    });
    if (!objects) continue;
    const all = select(workloads, objects);
    if (tell(summaryOf(all))) movedAt = seconds();
    if (all.every(({ done }) => done)) return;

    const faults = all.flatMap((each) => each.faults);
    const ageOf = ages.update(faults, seconds());
    if (faults.some((fault) => isLate || ageOf(fault) > PATIENCE[fault.cause])) throw await failureOf(kubectl, faults);
    describe(faults.filter((fault) => ageOf(fault) > MOMENT)).forEach(tell);
    if (!isLate) continue;
    const stuck = all.flatMap(({ starting }) => starting);
    const words = stuck[0] ? [`Not ready: ${some(stuck)}.`, ...(await lastWordsOf(kubectl, stuck[0]))] : [];
    const remedy = `See "kubectl ${kubectl.options} get pods".`;
    throw new Failure([`Nothing has got further for ${timeout} s: ${summaryOf(all)}.`, ...words, remedy].join('\n'));
  }
}
