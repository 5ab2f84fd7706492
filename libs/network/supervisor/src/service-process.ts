import { spawn, type ChildProcess } from 'node:child_process';
import { delimiter } from 'node:path';
import { createInterface } from 'node:readline';
import { markOf, type ProcessMark } from '@septet/client';
import type { ProcessOrder } from '@septet/runtime';
import type { NetworkLog } from './log.ts';

/** What all the service processes of a network have in common. */
export interface Launch {
  readonly launcher: string;
  readonly environment: NodeJS.ProcessEnv;
  readonly log: NetworkLog;
}

/** A service waits 20 s for a sibling, and then needs time to hand over to it. */
const LIMITS = { SIGTERM: 45_000, SIGINT: 5000 };
const LAST_WORDS = 12;

/** One run of the launcher. It is only ever signalled through its handle, which cannot reach a later process. */
export class ServiceProcess {
  readonly mark: ProcessMark | undefined;
  readonly exited: Promise<void>;
  /** It has been told to go, by the supervisor or by someone else. */
  leaving = false;
  /** How it ended. */
  outcome: string | undefined;
  readonly lastWords: string[] = [];
  private readyAt: number | undefined;
  private readonly child: ChildProcess;
  private readonly awaited = new Map<string | undefined, () => void>();

  constructor(label: string, plans: readonly string[], launch: Launch, onChange: () => void) {
    // In a session of its own, it is stopped by the supervisor and not by a Ctrl-C that was meant for a command.
    // The launcher ignores its argument, which is there for `ps`.
    this.child = spawn(process.execPath, [launch.launcher, label], {
      env: { ...launch.environment, SEPTET_PLAN: plans.join(delimiter) },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      detached: process.platform !== 'win32',
    });
    const { child } = this;
    this.mark = markOf(child.pid);
    for (const input of [child.stdout, child.stderr]) {
      if (!input) continue;
      createInterface({ input }).on('line', (line) => {
        const { level, msg } = launch.log.take(line, label, child.pid);
        if (level !== 'info' && this.lastWords.push(msg) > LAST_WORDS) this.lastWords.shift();
      });
    }
    child.on('message', ({ type, place }: { type?: string; place?: string }) => {
      if (type === 'done') this.awaited.get(place)?.();
      if (type === 'ready') this.readyAt ??= performance.now();
      if (type === 'leaving') this.leaving = true;
      onChange();
    });
    this.exited = new Promise<string>((resolve) => {
      child.on('close', (status, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with status ${status}`),
      );
      child.on('error', (error) => child.pid ?? resolve(`could not be started (${error.message})`));
    }).then((outcome) => {
      this.outcome = outcome;
      onChange();
    });
  }

  get ready(): boolean {
    return this.readyAt !== undefined;
  }

  /** For how long it has been ready. */
  get age(): number {
    return this.readyAt === undefined ? 0 : performance.now() - this.readyAt;
  }

  /** Resolves when the order is carried out, or the process has ended. One that does neither is killed. */
  async order(order: ProcessOrder): Promise<void> {
    const done = new Promise<void>((resolve) => this.awaited.set(order.place, resolve));
    this.child.send(order, () => undefined);
    const limit = setTimeout(() => this.child.kill('SIGKILL'), LIMITS.SIGTERM);
    await Promise.race([done, this.exited]);
    clearTimeout(limit);
  }

  /** SIGTERM has it hand its connections to a sibling, and SIGINT stops it now. One that does neither is killed. */
  async stop(signal: keyof typeof LIMITS): Promise<void> {
    this.leaving = true;
    this.child.kill(signal);
    if (process.platform !== 'win32') this.child.kill('SIGCONT');
    const limit = setTimeout(() => this.child.kill('SIGKILL'), LIMITS[signal]);
    await this.exited;
    clearTimeout(limit);
  }
}
