// The cluster of the current kubeconfig, and namespaces of the tests' own in it.
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { networkAt, openNetwork } from '@septet/client';
import { shippedRegistry } from '@septet/families';
import { afterAll, beforeAll, beforeEach, expect, vi } from 'vitest';
import { digestOf, writeRandom } from '../support/files.ts';
import { createWorkspace } from '../support/network.ts';

/** Every start of a pod causes the first, and a cluster without metrics-server the others. */
const ROUTINE = ['Unhealthy', 'FailedGetResourceMetric', 'FailedComputeMetricsReplicas'];

export const run = promisify(execFile);

export const { SEPTET_IMAGE: IMAGE, SEPTET_OLD_IMAGE: OLD_IMAGE } = process.env;
const { SEPTET_CUT_NODE: CUT, SEPTET_MEND_NODE: MEND } = process.env;
export const SHORT = Boolean(process.env.SEPTET_SHORT);

export const eventually = (check, timeout = 180_000) => vi.waitFor(check, { timeout, interval: 500 });
export const isTrue = ({ status }, type) => status.conditions?.some((is) => is.type === type && is.status === 'True');
export const isServing = (pod) => isTrue(pod, 'Ready') && !pod.metadata.deletionTimestamp;
export const secondsSince = (start) => Math.round((performance.now() - start) / 100) / 10;

export async function kubectl(parameters, input) {
  const running = run('kubectl', parameters, { maxBuffer: 1 << 28 });
  running.child.stdin.on('error', () => undefined).end(input);
  return (await running).stdout;
}

const list = async (...parameters) => JSON.parse(await kubectl(['get', ...parameters, '--output=json'])).items;

/** The names of the nodes that take pods. */
export async function workers() {
  const isOpen = ({ spec }) => !spec.unschedulable && !spec.taints?.some(({ effect }) => effect !== 'PreferNoSchedule');
  return (await list('nodes')).filter(isOpen).map(({ metadata }) => metadata.name);
}

export function needCutting(context) {
  if (!CUT || !MEND) context.skip('SEPTET_CUT_NODE and SEPTET_MEND_NODE are not set');
}

/** Does some work while a node is cut off, by the caller's commands. */
export async function whileCut(node, work) {
  const shell = (command) => run('sh', ['-c', command], { env: { ...process.env, NODE: node } });
  try {
    await shell(CUT);
    await work();
  } finally {
    await shell(MEND);
  }
}

/** Does some work while a node takes no pods. */
export async function whileCordoned(node, work) {
  await kubectl(['cordon', node]);
  return work().finally(() => kubectl(['uncordon', node]));
}

function createSite(topology) {
  const namespace = `septet-test-${topology}-${randomBytes(3).toString('hex')}`;
  const workspace = createWorkspace();
  const buses = [];
  const site = {
    ...workspace,
    namespace,
    septet: (...parameters) => workspace.septet('--namespace', namespace, ...parameters),
    kubectl: (...parameters) => kubectl(['--namespace', namespace, ...parameters]),
    list: (...parameters) => list('--namespace', namespace, ...parameters),
    deploy: (source = topology) => site.septet('deploy', source, '--image', IMAGE),

    /** Leaves out those that have exited with status 0, which Kubernetes goes on listing for a moment. */
    async pods(name) {
      const pods = await site.list('pods', ...(name ? [`--selector=app.kubernetes.io/name=${name}`] : []));
      return pods.filter(({ status }) => status.phase !== 'Succeeded');
    },

    /** A bus of this process, by the way that the `septet` command takes. No drain can evict it. */
    async connect() {
      const network = await openNetwork(await shippedRegistry(), {
        ...workspace.environment,
        SEPTET_NAMESPACE: namespace,
      });
      // Passwords that a test writes there come before the one that the Secret has now.
      const broker = { ...network.broker, secrets: workspace.directory };
      buses.push(await networkAt({ ...network, broker }).connect('test'));
      return { plan: network.plan, bus: buses.at(-1) };
    },

    /** Resolves when every workload has its replicas, all current and ready, and no other pod is left. */
    settle: (timeout = 300_000) =>
      eventually(async () => {
        const objects = await site.list('deployments,statefulsets,pods');
        const isSettled = (object) => {
          const { kind, metadata, spec, status } = object;
          if (kind === 'Pod') return isServing(object);
          const counts = [status.replicas, status.updatedReplicas, status.readyReplicas];
          return status.observedGeneration === metadata.generation && counts.every((count) => count === spec.replicas);
        };
        const unsettled = objects.filter((each) => !isSettled(each)).map(({ metadata }) => metadata.name);
        expect(unsettled.join(' '), 'not settled').toBe('');
      }, timeout),

    /** Stores a new file on a host. The function that it returns reads it back, and checks it. */
    async store(place, size) {
      const [local, back] = ['sent', 'back'].map((prefix) => workspace.path(`${prefix}-${place.replace(':', '-')}`));
      const digest = await digestOf(writeRandom(local, size));
      await site.septet('copy', local, place);
      return async () => {
        await site.septet('copy', place, back);
        expect(await digestOf(back)).toBe(digest);
      };
    },

    /** Skips a test that moves pods, where they have nowhere to go. */
    async needMobility(context) {
      if ((await workers()).length < 2) context.skip('the cluster has only one node that takes pods');
      const volumes = (await list('persistentvolumes')).filter(({ spec }) => spec.claimRef?.namespace === namespace);
      const rules = volumes
        .flatMap(({ spec }) => spec.nodeAffinity?.required.nodeSelectorTerms ?? [])
        .flatMap(({ matchExpressions = [] }) => matchExpressions);
      if (rules.some(({ key, values }) => key === 'kubernetes.io/hostname' && values?.length === 1)) {
        context.skip("the cluster's volumes cannot leave their nodes");
      }
    },

    async explain() {
      const questions = [
        ['get', 'pods', '--output=wide'],
        ['get', 'events', `--field-selector=type=Warning,${ROUTINE.map((reason) => `reason!=${reason}`).join(',')}`],
        ['logs', '--selector=app.kubernetes.io/part-of=septet', '--prefix', '--tail=8', '--ignore-errors'],
      ];
      for (const question of questions) console.error(await site.kubectl(...question).catch(String));
    },

    disconnect: () => Promise.all(buses.splice(0).map((bus) => bus.close())),

    async remove() {
      try {
        await site.disconnect();
        await workspace.run(['--namespace', namespace, 'undeploy', topology, '--delete-data']);
        await kubectl(['delete', 'namespace', namespace, '--ignore-not-found']);
      } finally {
        await workspace.stop();
      }
    },
  };
  return site;
}

/** A namespace for the tests of a file or suite, which is removed after them. A failure prints the state of its pods. */
export function useSite(topology) {
  const site = {};
  beforeAll(() => void Object.assign(site, createSite(topology)));
  beforeEach(({ onTestFailed }) => onTestFailed(() => site.explain()));
  afterAll(() => site.remove());
  return site;
}
