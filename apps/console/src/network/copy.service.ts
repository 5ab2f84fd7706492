import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Inject, Injectable } from '@nestjs/common';
import { fileNetwork } from '@septet/client';
import type { CopyOptions } from '@septet/copy';
import { REGISTRY, type Registry } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import type { CopyResult } from '../api.ts';
import { Refusal } from '../http/errors.ts';
import { CANCELLED, type CopyState } from './copy-state.ts';

const MOST_AT_ONCE = 4;

export interface Caller {
  /** By this it can follow the copy, and cancel it. */
  readonly id: string;
  /** Aborts when the caller goes away, which cancels the copy too. */
  readonly departure: AbortSignal;
}

interface Job {
  readonly cancelled: AbortController;
  state: CopyState;
}

/** Copies a file for the page: one that it uploads, or one that a host has. */
@Injectable()
export class CopyService {
  private readonly jobs = new Map<string, Job>();

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(REGISTRY) private readonly registry: Registry,
  ) {}

  betweenHosts(options: CopyOptions, caller: Caller): Promise<CopyResult> {
    return this.run(caller, (job) => this.copy(options, job));
  }

  /** The upload is kept on disk, since a copy that is interrupted reads its source again. */
  upload(
    content: AsyncIterable<Uint8Array>,
    options: Omit<CopyOptions, 'source'>,
    caller: Caller,
  ): Promise<CopyResult> {
    return this.run(caller, async (job) => {
      job.state = { uploading: true };
      const directory = await mkdtemp(join(tmpdir(), 'septet-upload-')).catch(cannotKeep);
      try {
        const source = { name: join(directory, 'upload') };
        await pipeline(content, createWriteStream(source.name)).catch(cannotKeep);
        return await this.copy({ ...options, source }, job);
      } finally {
        await rm(directory, { recursive: true, force: true });
      }
    });
  }

  stateOf(id: string): CopyState {
    const job = this.jobs.get(id);
    if (!job) throw new Refusal(404, 'No such copy is under way.');
    return job.state;
  }

  cancel(id: string): CopyState {
    this.jobs.get(id)?.cancelled.abort();
    return this.stateOf(id);
  }

  private async run({ id, departure }: Caller, work: (job: Job) => Promise<CopyResult>): Promise<CopyResult> {
    if (this.jobs.has(id)) throw new Refusal(409, 'A copy with this "id" is under way.');
    if (this.jobs.size === MOST_AT_ONCE) throw new Refusal(429, `${MOST_AT_ONCE} copies are under way. Wait for one.`);
    const job = { cancelled: new AbortController(), state: { uploading: false } };
    whenAborted(departure, () => job.cancelled.abort());
    this.jobs.set(id, job);
    return work(job).finally(() => this.jobs.delete(id));
  }

  private async copy(options: CopyOptions, job: Job): Promise<CopyResult> {
    job.state = { uploading: false };
    const { startCopy, CopyError } = await import('@septet/copy');
    const { bus, config } = this.context;
    const stop = new AbortController();
    whenAborted(job.cancelled.signal, () => stop.abort(new CopyError(CANCELLED)));
    const protocols = await this.registry.all('fileProtocols');
    const start = performance.now();
    let traceId: string | undefined;
    try {
      const running = startCopy(fileNetwork({ bus, plan: config.network }, protocols), {
        ...options,
        signal: stop.signal,
        onProgress: ({ octets, total }) => (job.state = { uploading: false, octets, total }),
        onInterruption: (interruption) => (job.state = { ...job.state, interruption }),
      });
      ({ traceId } = running);
      const { destination, octets } = await running.done;
      return { destination, octets, traceId, milliseconds: performance.now() - start };
    } catch (error) {
      throw error instanceof CopyError ? new Refusal(422, error.message, traceId) : error;
    }
  }
}

function whenAborted(signal: AbortSignal, react: () => void): void {
  if (signal.aborted) react();
  else signal.addEventListener('abort', react);
}

function cannotKeep(error: Error): never {
  throw new Refusal(507, `The console cannot keep the upload: ${error.message}. Use "septet copy".`);
}
