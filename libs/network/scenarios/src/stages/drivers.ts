import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unlessAborted } from '@septet/command';
import type { Driver } from '@septet/core';
import type { Registry } from '@septet/registry';
import type { DriverContext } from '@septet/runtime';
import type { PlannedService } from '@septet/topology';
import { LIMITS } from '../limits.ts';
import { Halt } from './stage.ts';

const quiet = (): void => undefined;

/**
 * The real drivers of a simulated network, on a temporary directory. Their work is done one piece at a time, and the
 * virtual clock waits for it. So it takes no virtual time, and ends in the same order on every run.
 */
export class Drivers {
  private readonly made: Driver[] = [];
  private root: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private pending = 0;
  private readonly remove = (): void => void (this.root && rmSync(this.root, { recursive: true, force: true }));

  constructor(private readonly registry: Registry) {}

  get busy(): boolean {
    return this.pending > 0;
  }

  directoryOf(...path: string[]): string {
    if (!this.root) {
      this.root = mkdtempSync(join(tmpdir(), 'septet-'));
      process.once('exit', this.remove);
    }
    const directory = join(this.root, ...path);
    mkdirSync(directory, { recursive: true });
    return directory;
  }

  async make(plan: PlannedService): Promise<Driver | undefined> {
    const { host, name, layer, config } = plan;
    const context: DriverContext = {
      plan,
      config,
      environment: process.env,
      log: { info: quiet, warn: quiet, error: quiet },
      directory: (storage) => this.directoryOf(host, storage, storage === 'files' ? '' : name),
      listenAt: (wanted) => wanted,
    };
    const entry = this.registry.entries.find((each) => each.name === layer);
    const driver = await entry?.driver?.(context as DriverContext<never>);
    if (!driver) return undefined;
    this.made.push(driver);
    return {
      perform: (effect) => this.inTurn(() => driver.perform(effect)),
      activate: driver.activate && ((deliver) => this.inTurn(() => driver.activate?.(deliver))),
    };
  }

  /** Resolves when no work is under way. */
  async idle(): Promise<void> {
    const stuck = new AbortController();
    const message = `A driver has not finished one effect in ${LIMITS.effect / 1000} s of real time.`;
    const timer = setTimeout(() => stuck.abort(new Halt(message)), LIMITS.effect);
    await unlessAborted(this.queue, stuck.signal).finally(() => clearTimeout(timer));
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.made.map(async (driver) => driver.deactivate?.()));
    process.off('exit', this.remove);
    this.remove();
  }

  private inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    this.pending++;
    const outcome = this.queue.then(work);
    const done = (): void => void this.pending--;
    this.queue = outcome.then(done, done);
    return outcome;
  }
}
