import { Filestore } from '@septet/apps/osi/src/filestore/index.ts';
import type { Driver } from '@septet/core';
import type { FacilityEffect, FacilityResult, OsirideConfig, OsirideTypes } from '@septet/osi/osiride';
import type { Context } from '@septet/primitives/osiride';
import type { DriverContext } from '@septet/runtime';
import { Records, recoverStore, Root, storageError } from '@septet/storage';
import * as z from 'zod';

const NEXT = 'next';

const context = z.looseObject({ transferIdentifier: z.number(), status: z.string() }) as unknown as z.ZodType<Context>;

/** The facility's disk: the host's file store, and the context table, which lies in its private part. */
export class FacilityDriver implements Driver<OsirideTypes> {
  private readonly filestore: Filestore;
  private readonly contexts: Records<Context>;
  /** Outlives CANCEL, so that an identifier that some Secondary still remembers is never given out again. */
  private readonly counter: Records<number>;

  constructor(directory: string, config: OsirideConfig) {
    const table = new Root(directory).privatePath('osiride');
    this.filestore = new Filestore(directory, config);
    this.contexts = new Records(table, 1, context);
    this.counter = new Records(table, 1, z.number());
  }

  async perform(effect: FacilityEffect): Promise<FacilityResult> {
    if (effect.kind === 'load') return this.load();
    const { owner } = effect;
    if (effect.kind === 'store')
      return { kind: 'store', owner: effect.owner, result: await this.filestore.perform(effect.effect) };
    try {
      if (effect.kind === 'erase') {
        await this.contexts.remove(String(effect.transferIdentifier));
      } else {
        if (effect.nextIdentifier !== undefined) await this.counter.write(NEXT, effect.nextIdentifier);
        await this.contexts.write(String(effect.context.transferIdentifier), effect.context);
      }
      return { kind: 'stored', owner };
    } catch (error) {
      return { kind: 'stored', owner, fault: storageError(error).message };
    }
  }

  deactivate(): Promise<void> {
    return this.filestore.deactivate();
  }

  private async load(): Promise<FacilityResult> {
    const contexts: Context[] = [];
    try {
      for (const key of await this.contexts.keys()) {
        const found = key === NEXT ? undefined : await this.contexts.read(key);
        if (found) contexts.push(found);
      }
      return { kind: 'loaded', contexts, nextIdentifier: (await this.counter.read(NEXT)) ?? 1 };
    } catch (error) {
      return {
        kind: 'loaded',
        contexts,
        nextIdentifier: 0,
        fault: `the context table: ${storageError(error).message}`,
      };
    }
  }
}

export async function createDriver(context: DriverContext<OsirideConfig>): Promise<FacilityDriver> {
  return new FacilityDriver(await recoverStore(context.directory('files')), context.config);
}
