import { Inject, Injectable } from '@nestjs/common';
import { REGISTRY, type Registry } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import type { CaptureStatus } from '../api.ts';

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
  ) {}

  get status(): CaptureStatus {
    const frames = Math.max(0, this.blocks.length - 1);
    return { recording: this.tapping !== undefined, frames, octets: this.octets, full: this.full };
  }

  async record(recording: boolean): Promise<void> {
    await (recording ? (this.tapping ??= this.start()) : this.stop());
  }

  /** The last recording as pcapng, if there has been one. */
  file(): Buffer | undefined {
    return this.blocks.length > 0 ? Buffer.concat(this.blocks) : undefined;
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
}
