import { Inject, Injectable } from '@nestjs/common';
import { REGISTRY, type Registry } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import { z } from 'zod';
import type { CaptureStatus } from '../api.ts';
import { Refusal } from '../http/errors.ts';
import { readJson, type Exchange } from '../http/exchange.ts';
import { WebServer } from '../http/web-server.ts';

const LONGEST_CAPTURE = 32e6;
const MOST_FRAMES = 200_000;

/** Records what crosses the media, on request, and keeps the last recording for download. */
@Injectable()
export class CaptureService {
  /** The header, and then one block for each frame. */
  private blocks: Uint8Array[] = [];
  private octets = 0;
  private tapping: Promise<() => void> | undefined;

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(REGISTRY) private readonly registry: Registry,
    @Inject(WebServer) server: WebServer,
  ) {
    server.route('POST /api/capture', async ({ request }) => {
      const { recording } = await readJson(request, z.object({ recording: z.boolean() }));
      await (recording ? (this.tapping ??= this.start()) : this.stop());
      return this.status;
    });
    server.route('GET /api/capture.pcapng', (exchange) => this.download(exchange));
  }

  get status(): CaptureStatus {
    const frames = Math.max(0, this.blocks.length - 1);
    return { recording: this.tapping !== undefined, frames, octets: this.octets, full: this.full };
  }

  private get full(): boolean {
    return this.octets >= LONGEST_CAPTURE || this.blocks.length > MOST_FRAMES;
  }

  private async start(): Promise<() => void> {
    const { interfacesOf, pcapngHeader, pcapngPacket, recordMedia } = await import('@septet/captures');
    const interfaces = interfacesOf(this.context.config.network, await this.registry.all('captureProtocols'));
    this.blocks = [pcapngHeader(interfaces)];
    this.octets = 0;
    return recordMedia(this.context.bus, interfaces, (packet) => {
      if (this.full) return void this.stop();
      const block = pcapngPacket(packet);
      this.blocks.push(block);
      this.octets += block.length;
    });
  }

  private async stop(): Promise<void> {
    const { tapping } = this;
    this.tapping = undefined;
    (await tapping)?.();
  }

  private download({ response }: Exchange): void {
    if (this.blocks.length === 0) throw new Refusal(404, 'Nothing has been recorded. Start a capture first.');
    const disposition = `attachment; filename="${this.context.plan.network}.pcapng"`;
    response.writeHead(200, { 'content-type': 'application/x-pcapng', 'content-disposition': disposition });
    response.end(Buffer.concat(this.blocks));
  }
}
