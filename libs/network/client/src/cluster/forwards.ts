import type { ChildProcess } from 'node:child_process';
import { Failure } from '@septet/command';
import type { Destination, ForwardOrder, ForwardReport } from './forwarder.ts';
import type { Kubectl } from './kubectl.ts';
import { startTethered } from './tether.ts';

/** Loopback ports that lead to pods, for as long as this process lives. They do not keep it alive. */
export class Forwards {
  /** Rejects if the forwarder ends before this process does. */
  readonly ended: Promise<never>;
  readonly ports: Promise<readonly number[]>;
  private readonly child: ChildProcess;

  constructor({ target, environment }: Kubectl, destinations: readonly Destination[]) {
    const order: ForwardOrder = { target, destinations };
    const child = startTethered('forward', order, { env: environment, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
    this.child = child;
    child.unref();
    child.channel?.unref();
    this.ended = new Promise((_resolve, reject) => {
      const fail = (): void => reject(new Failure('The process that forwards ports from the cluster has ended.'));
      child.on('error', fail).on('exit', fail);
    });
    this.ports = this.next((report) => ('ports' in report ? report.ports : undefined));
  }

  /** Opens the way to a destination now, and not at its first connection. Rejects with the reason if there is none. */
  async reach(index: number): Promise<void> {
    await this.ports;
    this.child.send(index, () => undefined);
    const { failure } = await this.next((each) => ('reached' in each && each.reached === index ? each : undefined));
    if (failure) throw new Failure(failure);
  }

  /** Keeps this process alive until the work is done. */
  async during<T>(work: Promise<T>): Promise<T> {
    this.child.ref();
    return work.finally(() => this.child.unref());
  }

  close(): void {
    if (this.child.connected) this.child.disconnect();
  }

  private next<T>(pick: (report: ForwardReport) => T | undefined): Promise<T> {
    return new Promise((resolve, reject) => {
      const listener = (report: ForwardReport): void => {
        const picked = pick(report);
        if (picked === undefined) return;
        this.child.off('message', listener);
        resolve(picked);
      };
      this.child.on('message', listener);
      this.ended.catch(reject);
    });
  }
}
