import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Inject, Injectable } from '@nestjs/common';
import type { CopyOptions } from '@septet/copy';
import { REGISTRY, type Registry } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import { z } from 'zod';
import { LONGEST_UPLOAD, type CopyResult } from '../api.ts';
import { Refusal } from '../http/errors.ts';
import { readJson, type Exchange } from '../http/exchange.ts';
import { WebServer } from '../http/web-server.ts';

/** A place without a host would be a path on the console's own machine, which no page may name. */
const place = z.object({ host: z.string().min(1), name: z.string().min(1) });
const MOST_AT_ONCE = 4;

/** Copies a file for the page: one that it uploads, or one that a host has. */
@Injectable()
export class CopyService {
  private underWay = 0;

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(REGISTRY) private readonly registry: Registry,
    @Inject(WebServer) server: WebServer,
  ) {
    server.route('PUT /api/copy', (exchange) => this.limited(() => this.upload(exchange)));
    server.route('POST /api/copy', async (exchange) => {
      const places = await readJson(exchange.request, z.object({ source: place, destination: place }));
      return this.limited(() => this.copy(places, exchange));
    });
  }

  private async limited(work: () => Promise<CopyResult>): Promise<CopyResult> {
    if (this.underWay === MOST_AT_ONCE) throw new Refusal(429, `${MOST_AT_ONCE} copies are under way. Wait for one.`);
    this.underWay++;
    return work().finally(() => this.underWay--);
  }

  /** The upload is kept on disk, since a copy that is interrupted reads its source again. `file` is its own name. */
  private async upload(exchange: Exchange): Promise<CopyResult> {
    const { request, query } = exchange;
    const { data: destination } = place.safeParse(Object.fromEntries(query));
    if (!destination) throw new Refusal(400, 'Name the destination’s "host" and "name".');
    if (!(Number(request.headers['content-length']) <= LONGEST_UPLOAD)) {
      throw new Refusal(413, `An upload needs a length of at most ${LONGEST_UPLOAD / 1e6} MB. Use "septet copy".`);
    }
    const directory = await mkdtemp(join(tmpdir(), 'septet-upload-')).catch(cannotKeep);
    try {
      const source = { name: await receive(request, join(directory, 'upload')) };
      const basename = posix.basename(query.get('file') ?? '');
      return await this.copy({ source, destination, basename, from: query.get('from') ?? undefined }, exchange);
    } finally {
      await rm(directory, { recursive: true, force: true });
    }
  }

  private async copy(options: CopyOptions, { response }: Exchange): Promise<CopyResult> {
    const { copy, CopyError } = await import('@septet/copy');
    const { bus, config } = this.context;
    const leaving = new AbortController();
    response.on('close', () => leaving.abort(new CopyError('The copy was cancelled.')));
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

async function receive(request: IncomingMessage, path: string): Promise<string> {
  await pipeline(request.iterator({ destroyOnReturn: false }), createWriteStream(path)).catch(cannotKeep);
  return path;
}
