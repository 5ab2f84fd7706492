import type { Bits } from '@septet/codecs/bits';
import { EMPTY } from '@septet/core';
import type { MessagePart } from '@septet/primitives/aes18';
import type { Profile } from './address-plan.ts';
import { blockLength, createFrameReader, readFrames } from './channel/blocks.ts';
import { createMultiplexer, multiplex, sourceBlock } from './channel/multiplexer.ts';
import { addPacket } from './channel/priorities.ts';
import { abandon, createReassembler, reassemble, reportDamage, type Outcome } from './message/reassembler.ts';
import { packetsOf, type Sender } from './message/sender.ts';
import { readPacket, streamOf } from './wire/packet.ts';

export interface SourceOptions {
  readonly profile: Profile;
  readonly sampleRate: number;
  readonly blockRate: number;
}

/** All levels of a source in one, for a recording: messages go in, and one user bit for each sample comes out. */
export class UserBitSource {
  private readonly sender: Sender = new Map();
  private readonly multiplexer = createMultiplexer();
  /** What is left of the current block, and whether a message's packet is in it. */
  private block = EMPTY;
  private carries = false;

  constructor(private readonly options: SourceOptions) {}

  /** Some packet has not been wholly read yet. */
  get pending(): boolean {
    return this.multiplexer.waiting > 0 || (this.carries && this.block.includes(0));
  }

  /** Throws `EncodeError` for a message that cannot be sent. */
  send(message: MessagePart): void {
    for (const packet of packetsOf(this.sender, message, this.options.profile)) {
      addPacket(this.multiplexer.lanes, streamOf(message), { ...packet, priority: message.priority, cause: null });
      this.multiplexer.waiting++;
    }
  }

  read(count: number): Bits {
    const bits = new Uint8Array(count);
    for (let filled = 0; filled < count;) {
      if (this.block.length === 0) this.nextBlock();
      const part = this.block.subarray(0, count - filled);
      bits.set(part, filled);
      filled += part.length;
      this.block = this.block.subarray(part.length);
    }
    return bits;
  }

  private nextBlock(): void {
    const { profile, sampleRate, blockRate } = this.options;
    const system = { perSecond: blockRate, priorities: [0, 1, 2, 3], information: EMPTY };
    const block = sourceBlock(blockLength(this.multiplexer.blocks, blockRate, sampleRate), system);
    const { bits, causes } = multiplex(
      this.multiplexer,
      block,
      { input: sampleRate, output: sampleRate },
      { profile, remove: [], overwrite: false },
    );
    this.block = bits;
    this.carries = causes.length > 0;
  }
}

/** All levels of a receiver in one. */
export class UserBitReceiver {
  private readonly frames = createFrameReader();
  private readonly reassembler = createReassembler();

  push(bits: Bits): Outcome[] {
    return readFrames(this.frames, bits).flatMap((frame) => {
      const packet = frame === 'invalid' ? undefined : readPacket(frame);
      if (!packet) this.reassembler.unexplained++;
      return !packet || packet.link === 'system' ? [] : reassemble(this.reassembler, packet);
    });
  }

  /** What the end of the signal shows to be lost. */
  finish(): Outcome[] {
    return [...abandon(this.reassembler), ...reportDamage(this.reassembler)];
  }
}
