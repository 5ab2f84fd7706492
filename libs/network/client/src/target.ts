import { UsageError } from '@septet/command';

/** Where a deployed network is. Without a context, it is in the cluster that kubectl would use. */
export interface Target {
  readonly namespace: string;
  readonly context?: string;
}

const NAMESPACE = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;

export function checkedNamespace(name: string): string {
  if (NAMESPACE.test(name)) return name;
  throw new UsageError(`"${name}" is not a namespace, which has up to 63 small letters, digits and inner hyphens.`);
}

/** `--namespace` and `--context` set these variables, so that one rule serves both ways of saying it. */
export function targetFrom(environment: NodeJS.ProcessEnv = process.env): Target | undefined {
  const { SEPTET_NAMESPACE: namespace, SEPTET_CONTEXT: context } = environment;
  if (namespace) return { namespace: checkedNamespace(namespace), context: context || undefined };
  if (!context) return undefined;
  throw new UsageError(`The context ${context} names a cluster, but no network in it.\nAdd --namespace septet-NAME.`);
}

/** Where `deploy` and `undeploy` work, which have the network's name to go by. */
export function targetOf(network: string, environment: NodeJS.ProcessEnv = process.env): Target {
  const namespace = checkedNamespace(environment.SEPTET_NAMESPACE || `septet-${network}`);
  return { namespace, context: environment.SEPTET_CONTEXT || undefined };
}

/** Keeps a command that was meant for a cluster from starting or stopping a network on this machine. */
export function refuseCluster(what: string, instead?: string): void {
  const { SEPTET_NAMESPACE: namespace, SEPTET_CONTEXT: context } = process.env;
  if (!namespace && !context) return;
  const [place, setting] = namespace
    ? [`the namespace ${namespace}`, '--namespace and SEPTET_NAMESPACE']
    : [`the context ${context}`, '--context and SEPTET_CONTEXT'];
  const remedy = instead ? `There, use "septet ${instead} TOPOLOGY". Here, leave` : 'Leave';
  throw new UsageError(`${what} a network on this machine, not in ${place}.\n${remedy} out ${setting}.`);
}
