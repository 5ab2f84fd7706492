import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { Failure } from '@septet/command';
import type { Target } from '../target.ts';
import type { KubernetesObject } from './objects.ts';

interface RunOptions {
  /** Objects for `--filename=-`. */
  readonly input?: readonly KubernetesObject[];
  /** In milliseconds. */
  readonly limit?: number;
}

/** kubectl itself tries for minutes to reach a cluster that drops its packets. */
const READ_LIMIT = 30_000;
const WRITE_LIMIT = 600_000;
const MOST_COMPLAINTS = 6;

export class KubectlError extends Failure {
  override readonly name = 'KubectlError';

  constructor(
    message: string,
    /** The API server's word for it, such as `NotFound` or `Forbidden`; or `Unreachable`. */
    readonly reason?: string,
  ) {
    super(message);
  }
}

/** Turns what kubectl printed as it failed into a cause and a next step. */
export function explain(stderr: string, { context }: Pick<Target, 'context'>): KubectlError {
  const isOwn = (line: string): boolean => line.trim() !== '' && !/^([EWI]\d{4} |Warning: )/.test(line);
  const lines = [...new Set(stderr.split('\n').filter(isOwn))];
  const more = lines.length > MOST_COMPLAINTS ? [`and ${lines.length - MOST_COMPLAINTS} more`] : [];
  const said = [...lines.slice(0, MOST_COMPLAINTS), ...more].join('\n') || 'kubectl failed, and did not say why.';
  const cluster = context ? `The cluster ${context}` : 'The cluster';
  if (/connect to the server|connection to the server|connection refused/.test(said)) {
    return new KubectlError(`${cluster} cannot be reached:\n${said}\nCheck KUBECONFIG and --context.`, 'Unreachable');
  }
  if (/ cannot \w+ resource /.test(said)) {
    const remedy = 'Ask its administrator for that right; docs/kubernetes.md lists those that Septet needs.';
    return new KubectlError(`${cluster} denies you a right:\n${said}\n${remedy}`, 'Forbidden');
  }
  if (/must be logged in/.test(said)) {
    return new KubectlError(`${cluster} does not accept your credentials:\n${said}\nLog in again.`, 'Unauthorized');
  }
  return new KubectlError(said, /^Error from server \((\w+)\)/m.exec(said)?.[1]);
}

function notStarted(error: NodeJS.ErrnoException): Failure {
  if (error.code !== 'ENOENT') return new Failure(`Cannot run kubectl: ${error.message}`);
  return new Failure('This needs kubectl, which is not on PATH.\nInstall it: https://kubernetes.io/docs/tasks/tools/');
}

/** kubectl, aimed at one namespace. Whatever a user has named goes in one `--option=value`, and through no shell. */
export class Kubectl {
  /** Stays with the context that is current now, even if someone switches to another while the command runs. */
  static async at(target: Target, environment = process.env, signal?: AbortSignal): Promise<Kubectl> {
    const unpinned = new Kubectl(target, environment, signal);
    if (target.context) return unpinned;
    const context = (await unpinned.run(['config', 'view', '--output=jsonpath={.current-context}'])).trim();
    if (context) return new Kubectl({ ...target, context }, environment, signal);
    // In a pod, kubectl uses the service account.
    if (environment.KUBERNETES_SERVICE_HOST) return unpinned;
    throw new Failure('kubectl has no current context, so no cluster is chosen.\nSet KUBECONFIG, or give --context.');
  }

  constructor(
    readonly target: Target,
    readonly environment: NodeJS.ProcessEnv = process.env,
    readonly signal?: AbortSignal,
  ) {}

  get namespace(): string {
    return this.target.namespace;
  }

  get place(): string {
    const { namespace, context } = this.target;
    return `the namespace ${namespace}${context ? ` (context ${context})` : ''}`;
  }

  /** The start of a command line with which a user would do the same. */
  get options(): string {
    const { namespace, context } = this.target;
    return `--namespace ${namespace}${context && this.environment.SEPTET_CONTEXT ? ` --context ${context}` : ''}`;
  }

  spawn(parameters: readonly string[]): ChildProcessWithoutNullStreams {
    const { namespace, context } = this.target;
    const place = [`--namespace=${namespace}`, ...(context ? [`--context=${context}`] : [])];
    const child = spawn('kubectl', [...place, ...parameters], { env: this.environment, windowsHide: true });
    child.stdin.on('error', () => undefined);
    return child;
  }

  async run(parameters: readonly string[], { input, limit = READ_LIMIT }: RunOptions = {}): Promise<string> {
    this.signal?.throwIfAborted();
    const child = this.spawn(parameters);
    child.stdin.end(input && JSON.stringify({ apiVersion: 'v1', kind: 'List', items: input }));
    const stop = (): void => void child.kill();
    const timer = setTimeout(stop, limit);
    this.signal?.addEventListener('abort', stop);
    try {
      const closed = once(child, 'close').catch((error: Error) => Promise.reject(notStarted(error)));
      const [[status], stdout, stderr] = await Promise.all([closed, text(child.stdout), text(child.stderr)]);
      this.signal?.throwIfAborted();
      if (status === 0) return stdout;
      throw explain(child.killed ? `Unable to connect to the server within ${limit / 1000} s.` : stderr, this.target);
    } finally {
      clearTimeout(timer);
      this.signal?.removeEventListener('abort', stop);
    }
  }

  /** Runs a command that changes something, which takes as long as there are objects. */
  change(parameters: readonly string[], input?: readonly KubernetesObject[]): Promise<string> {
    return this.run([...parameters, ...(input ? ['--filename=-'] : [])], { input, limit: WRITE_LIMIT });
  }

  /** The objects that exist, of those that are named. */
  async get(...parameters: string[]): Promise<KubernetesObject[]> {
    return objectsIn(await this.run(['get', ...parameters, '--ignore-not-found', '--output=json']));
  }
}

export function objectsIn(json: string): KubernetesObject[] {
  if (json.trim() === '') return [];
  const found = JSON.parse(json) as KubernetesObject & { items?: KubernetesObject[] };
  return found.items ?? [found];
}
