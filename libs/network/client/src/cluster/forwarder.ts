// The process that holds a command's port-forwards. `kubectl port-forward` ends or hangs when its pod goes, so the
// command is given loopback ports that stay the same while one kubectl after another serves them.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { Failure } from '@septet/command';
import { LABEL } from '@septet/kubernetes';
import type { Target } from '../target.ts';
import { explain, Kubectl } from './kubectl.ts';
import { isReady, nameOf, ofKind } from './objects.ts';
import { tether } from './tether.ts';

/** A port of one pod, or of any ready pod of a Deployment. */
export type Destination = { readonly port: number } & ({ readonly pod: string } | { readonly deployment: string });

export interface ForwardOrder {
  readonly target: Target;
  readonly destinations: readonly Destination[];
}

/** After the order, the command may ask whether a destination can be reached, which also opens the way to it. */
export type ForwardReport =
  { readonly ports: readonly number[] } | { readonly reached: number; readonly failure?: string };

const LOOPBACK = '127.0.0.1';
const START_LIMIT = 20_000;
const SILENCE_LIMIT = 3000;
/** A client that redials a missing pod several times a second must not start as many programs. */
const RETRY_PAUSE = 1000;

const children = new Set<ChildProcess>();

/** One run of `kubectl port-forward`. */
interface Tunnel {
  readonly child: ChildProcess;
  readonly port: number;
  users: number;
}

class Forward {
  private current: Promise<Tunnel> | undefined;

  constructor(
    private readonly kubectl: Kubectl,
    private readonly destination: Destination,
  ) {}

  async listen(): Promise<number> {
    const server = createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
      client.on('error', () => undefined);
      this.carry(client).catch(() => client.destroy());
    });
    await once(server.listen(0, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  }

  open(): Promise<Tunnel> {
    if (this.current) return this.current;
    const opening = this.start();
    opening.then(
      ({ child }) => child.once('exit', () => this.retire(opening)),
      () => setTimeout(() => this.retire(opening), RETRY_PAUSE),
    );
    return (this.current = opening);
  }

  private retire(tunnel: Promise<Tunnel>): void {
    if (this.current === tunnel) this.current = undefined;
  }

  private async carry(client: Socket): Promise<void> {
    const opening = this.open();
    const tunnel = await opening;
    if (client.destroyed) return;
    tunnel.users++;
    const pod = connect({ host: LOOPBACK, port: tunnel.port, noDelay: true });
    pod.on('error', () => client.destroy());
    // A client may give up while a sound tunnel is still opening, so one that has not answered is given longer.
    const letGo = (): void => {
      if (pod.bytesRead > 0) return pod.destroySoon();
      const end = (): void => void pod.destroy();
      pod.unpipe(client).on('data', end).setTimeout(SILENCE_LIMIT, end).resume();
    };
    client.on('end', letGo).on('close', letGo);
    pod.on('close', () => {
      client.destroySoon();
      // A tunnel to a pod that has gone still accepts connections, and then says nothing.
      if (pod.bytesRead === 0) this.retire(opening);
      if (--tunnel.users === 0 && this.current !== opening) tunnel.child.kill();
    });
    client.pipe(pod, { end: false }).pipe(client);
  }

  private async choosePod(): Promise<string> {
    const { destination, kubectl } = this;
    if ('pod' in destination) return destination.pod;
    const pods = ofKind(await kubectl.get('pods', `--selector=${LABEL.name}=${destination.deployment}`), 'Pod');
    const pod = pods.find(isReady);
    if (pod) return nameOf(pod);
    throw new Failure(`${destination.deployment} has no ready pod.\nSee "kubectl ${kubectl.options} get pods".`);
  }

  private async start(): Promise<Tunnel> {
    const { kubectl, destination } = this;
    const pod = await this.choosePod();
    const child = kubectl.spawn(['port-forward', `--address=${LOOPBACK}`, `pod/${pod}`, `:${destination.port}`]);
    children.add(child);
    const limit = setTimeout(() => child.kill(), START_LIMIT);
    let complaint = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => (complaint = (complaint + text).slice(-4096)));
    return new Promise<Tunnel>((resolve, reject) => {
      createInterface({ input: child.stdout }).on('line', (line) => {
        const port = /^Forwarding from [\d.]+:(\d+)/.exec(line)?.[1];
        if (port) resolve({ child, port: Number(port), users: 0 });
      });
      child.on('error', reject).on('close', () => {
        children.delete(child);
        reject(explain(complaint || `The pod ${pod} did not answer within ${START_LIMIT / 1000} s.`, kubectl.target));
      });
    }).finally(() => clearTimeout(limit));
  }
}

/** The body of the process that `Forwards` starts. */
export async function serveForwards(order: string): Promise<void> {
  const { target, destinations } = JSON.parse(order) as ForwardOrder;
  const ending = new AbortController();
  tether(() => {
    ending.abort();
    for (const child of children) child.kill('SIGKILL');
  });

  const report = (message: ForwardReport): void => void process.send?.(message, () => undefined);
  const kubectl = new Kubectl(target, process.env, ending.signal);
  const forwards = destinations.map((destination) => new Forward(kubectl, destination));
  process.on('message', (reached: number) => {
    forwards[reached]?.open().then(
      () => report({ reached }),
      (error: Error) => report({ reached, failure: error.message }),
    );
  });
  report({ ports: await Promise.all(forwards.map((forward) => forward.listen())) });
}
