import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Inject, Injectable } from '@nestjs/common';
import type { CopyOptions } from '@septet/copy';
import { REGISTRY, type Registry } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import type { CopyResult } from '../api.ts';
import { Refusal } from '../http/errors.ts';

const MOST_AT_ONCE = 4;

/** Copies a file for the page: one that it uploads, or one that a host has. */
@Injectable()
export class CopyService {
  private underWay = 0;

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(REGISTRY) private readonly registry: Registry,
  ) {}

  /** The copy is cancelled when `departure` aborts. */
  betweenHosts(options: CopyOptions, departure: AbortSignal): Promise<CopyResult> {
    return this.limited(() => this.copy(options, departure));
  }

  /** The upload is kept on disk, since a copy that is interrupted reads its source again. */
  upload(
    content: AsyncIterable<Uint8Array>,
    options: Omit<CopyOptions, 'source'>,
    departure: AbortSignal,
  ): Promise<CopyResult> {
    return this.limited(async () => {
      const directory = await mkdtemp(join(tmpdir(), 'septet-upload-')).catch(cannotKeep);
      try {
        const source = { name: join(directory, 'upload') };
        await pipeline(content, createWriteStream(source.name)).catch(cannotKeep);
        return await this.copy({ ...options, source }, departure);
      } finally {
        await rm(directory, { recursive: true, force: true });
      }
    });
  }

  private async limited(work: () => Promise<CopyResult>): Promise<CopyResult> {
    if (this.underWay === MOST_AT_ONCE) throw new Refusal(429, `${MOST_AT_ONCE} copies are under way. Wait for one.`);
    this.underWay++;
    return work().finally(() => this.underWay--);
  }

  private async copy(options: CopyOptions, departure: AbortSignal): Promise<CopyResult> {
    const { copy, CopyError } = await import('@septet/copy');
    const { bus, config } = this.context;
    const leaving = new AbortController();
    const cancel = (): void => leaving.abort(new CopyError('The copy was cancelled.'));
    if (departure.aborted) cancel();
    else departure.addEventListener('abort', cancel);
    const protocols = await this.registry.all('fileProtocols');
    const start = performance.now();
    try {
      const report = await copy({ bus, plan: config.network, protocols }, { ...options, signal: leaving.signal });
      const { destination, octets, traceId } = report;
      return { destination, octets, traceId, milliseconds: performance.now() - start };
    } catch (error) {
      throw error instanceof CopyError ? new Refusal(422, error.message) : error;
    }
  }
}

function cannotKeep(error: Error): never {
  throw new Refusal(507, `The console cannot keep the upload: ${error.message}. Use "septet copy".`);
}
