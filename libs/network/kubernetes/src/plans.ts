import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { Failure } from '@septet/command';
import type { ServicePlan } from '@septet/core';
import { NETWORK_HOST, type NetworkPlan, type NetworkServiceConfig } from '@septet/topology';
import type { IConfigMap } from 'kubernetes-models/v1';
import { deploymentName } from './conventions.ts';
import { parseEdited, planText } from './yaml.ts';

export const PLAN_FILE = 'plan.yaml';
export const PACKED_PLAN_FILE = 'plan.json.br';

/** The ConfigMap that describes the whole network. */
export const NETWORK_PLAN = deploymentName({ host: NETWORK_HOST, name: 'gateway' });

/** As JSON. Laid out and escaped, a plan of this length still fits the 256 KiB in which `kubectl apply` copies an object. */
const LONGEST_PLAIN = 100_000;
/** The highest, 11, takes minutes over the plan of 256 hosts. */
const QUALITY = 5;

type PlanData = Pick<IConfigMap, 'data' | 'binaryData'>;

/** What a ConfigMap holds for a plan: text that can be read and patched, unless the network is too large for that. */
export function planData(plan: ServicePlan): PlanData {
  const json = JSON.stringify(plan);
  if (json.length <= LONGEST_PLAIN) return { data: { [PLAN_FILE]: planText(plan) } };
  const packed = brotliCompressSync(json, { params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY } });
  return { binaryData: { [PACKED_PLAN_FILE]: packed.toString('base64') } };
}

function planIn(path: string, text: string): unknown {
  const document = parseEdited(path, text);
  const [error] = document.errors;
  if (error) throw new Failure(`${path} is not valid YAML: ${error.message}.`);
  return document.toJS();
}

/** The network that a plan of the gateway or the console describes, given the name and content of its file. */
export function networkInPlanFile(path: string, content: Buffer): NetworkPlan | undefined {
  const isPacked = path.endsWith(PACKED_PLAN_FILE);
  const plan: unknown = isPacked
    ? JSON.parse(brotliDecompressSync(content).toString())
    : planIn(path, content.toString());
  const own = plan as ServicePlan<NetworkServiceConfig> | null;
  return own?.host === NETWORK_HOST ? own.config.network : undefined;
}

/** The network that is deployed, from the ConfigMap `NETWORK_PLAN` as the cluster returns it. */
export function deployedNetwork({ data, binaryData }: PlanData): NetworkPlan | undefined {
  const packed = binaryData?.[PACKED_PLAN_FILE];
  if (packed) return networkInPlanFile(PACKED_PLAN_FILE, Buffer.from(packed, 'base64'));
  return networkInPlanFile(PLAN_FILE, Buffer.from(data?.[PLAN_FILE] ?? ''));
}
