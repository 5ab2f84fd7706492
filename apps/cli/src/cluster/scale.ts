import type { ReplicaStatus } from '@septet/bus';
import { isReady, KubectlError, nameOf, ofKind, referenceTo, type Kubectl } from '@septet/client/cluster';
import { Failure } from '@septet/command';
import { deploymentName, LABEL } from '@septet/kubernetes';
import type { Candidates } from '@septet/supervisor';
import type { PlannedService } from '@septet/topology';
import type { Platform } from '../network/platform.ts';
import { waitFor } from './wait.ts';

/** In seconds: as long as the supervisor of a local network waits. */
const SCALE_TIMEOUT = 120;

/** Of a ReplicaSet's ready pods, those with the lowest cost are removed first. The default is 0. */
const FIRST_TO_GO = 'controller.kubernetes.io/pod-deletion-cost=-1000';

/** Scales a service through its Deployment, and through its autoscaler, which would otherwise undo that. */
export class DeploymentScaler implements Platform {
  readonly fixed = 0;
  private readonly name: string;

  constructor(
    private readonly kubectl: Kubectl,
    service: PlannedService,
  ) {
    this.name = deploymentName(service);
  }

  async candidates(): Promise<Candidates> {
    const pods = ofKind(await this.kubectl.get('pods', `--selector=${LABEL.name}=${this.name}`), 'Pod');
    const staying = pods.filter(({ metadata }) => !metadata?.deletionTimestamp).map(nameOf);
    return { count: pods.filter(isReady).length, has: ({ machine }) => !machine || staying.includes(machine) };
  }

  async scale(replicas: number, leaving: readonly ReplicaStatus[]): Promise<void> {
    const { kubectl, name } = this;
    const objects = await kubectl.get(`deployment.apps/${name}`, `horizontalpodautoscaler.autoscaling/${name}`);
    const [deployment] = ofKind(objects, 'Deployment');
    const [autoscaler] = ofKind(objects, 'HorizontalPodAutoscaler');
    if (!deployment) throw new Failure(`There is no Deployment ${name} in ${kubectl.place}.\nRun "septet deploy".`);

    const pods = leaving.flatMap(({ machine }) => (machine ? `pod/${machine}` : []));
    if (pods.length > 0) await kubectl.change(['annotate', '--overwrite', ...pods, FIRST_TO_GO]);
    const most = Math.max(replicas, autoscaler?.spec?.maxReplicas ?? 0);
    const set = async (count: number, minReplicas = 1, maxReplicas = most): Promise<void> => {
      const patch = JSON.stringify({ spec: { minReplicas, maxReplicas } });
      if (autoscaler) await kubectl.change(['patch', referenceTo(autoscaler), '--type=merge', `--patch=${patch}`]);
      await kubectl.change(['scale', referenceTo(deployment), `--replicas=${count}`]);
    };
    const before = deployment.spec?.replicas ?? 1;
    await set(replicas, replicas);
    await waitFor(kubectl, [deployment], SCALE_TIMEOUT).catch(async (error: Error) => {
      if (replicas <= before || error instanceof KubectlError) throw error;
      await set(before, autoscaler?.spec?.minReplicas, autoscaler?.spec?.maxReplicas);
      throw new Failure(`${error.message}\n${name} is back at ${before}.`);
    });

    const now = ofKind(await kubectl.get(referenceTo(deployment)), 'Deployment')[0]?.spec?.replicas;
    if (now !== replicas) {
      throw new Failure(
        `${autoscaler ? 'Its autoscaler, or someone else,' : 'Someone else'} has scaled ${name} to ${now} meanwhile.`,
      );
    }
    if (autoscaler && most > replicas) console.error(`Under load, its autoscaler may raise that to ${most}.`);
  }
}
