import { packBits, unpackBits } from '@septet/codecs/bits';
import type { Deframer } from '@septet/codecs/hdlc';
import { bytes, CommandError } from '@septet/core';
import type { Cause, Channel, Downward, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import type { FramingPrimitive } from '@septet/primitives/aes18';
import type { BitstreamPrimitive } from '@septet/primitives/bitstream';
import { USER_BITS_MODE } from '../aes3/channel-status.ts';
import { readPacket, streamOf, SYSTEM_ADDRESS } from '../wire/packet.ts';
import {
  blockLength,
  createBlockFinder,
  createFrameReader,
  findBlocks,
  readFrames,
  type Block,
  type BlockFinder,
} from './blocks.ts';
import { createMultiplexer, multiplex, sourceBlock, type Multiplexer, type MultiplexerRules } from './multiplexer.ts';
import { addPacket } from './priorities.ts';

export interface MultiplexerConfig extends MultiplexerRules {
  /** The names of its ports. A source has no input, and a receiver no output. */
  readonly input?: string;
  readonly output?: string;
  /** Of the output. Downstream, the default is the input's. */
  readonly sampleRate?: number;
  readonly blockRate: number | 'external';
  readonly systemPacket: boolean;
  readonly priorities: readonly number[];
  /** In hexadecimal. */
  readonly systemInformation: string;
}

interface Equipment {
  readonly multiplexer: Multiplexer;
  readonly finder: BlockFinder;
  readonly frames: Deframer;
  readonly users: Set<Channel>;
  /** For a source: when its next block begins. Downstream: the cause of the block that is still coming in. */
  blockStart: number;
  cause: Cause;
}

export interface MultiplexerTypes extends MachineTypes {
  config: MultiplexerConfig;
  state: Equipment;
  fromAbove: Downward<FramingPrimitive>;
  toAbove: Upward<FramingPrimitive>;
  fromBelow: Upward<BitstreamPrimitive>;
  toBelow: Downward<BitstreamPrimitive>;
}

type Out = Outputs<MultiplexerTypes>;

export const DEFAULT_SAMPLE_RATE = 48_000;
/** With this many packets waiting, the message level gets no more credit. */
const BACKLOG = 4096;
/** An external event makes a block of at least 10 ms, table 1's shortest, and at most 5 s. */
const [SHORTEST_BLOCK, LONGEST_BLOCK] = [10, 5000];

function pass(state: Equipment, block: Block, input: number, out: Out): void {
  const { config } = out;
  const rate = config.sampleRate ?? input;
  const { bits, causes, displaced } = multiplex(state.multiplexer, block, { input, output: rate }, config);
  for (let count = 0; count < displaced; count++) out.drop('displaced');
  const [cause = null, ...links] = [...causes, state.cause].filter((each) => each !== null);
  state.cause = null;
  const request = { octets: packBits(bits), count: bits.length, rate, last: false, channelStatus: USER_BITS_MODE };
  if (config.output) out.send(config.output, { name: 'BITS.request', ...request }, { cause, links });
  for (const user of state.users) out.hold(user, state.multiplexer.waiting > BACKLOG);
}

function generate(state: Equipment, length: number, out: Out): void {
  const { systemPacket, blockRate, priorities, systemInformation, sampleRate = DEFAULT_SAMPLE_RATE } = out.config;
  const system = {
    perSecond: blockRate === 'external' ? NaN : blockRate,
    priorities,
    information: bytes(systemInformation),
  };
  state.blockStart += (1000 * length) / sampleRate;
  pass(state, sourceBlock(length, systemPacket ? system : undefined), sampleRate, out);
}

export const multiplexerMachine: Machine<MultiplexerTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    if (!out.config.input && out.config.blockRate !== 'external') out.startTimer('block', 0);
    return {
      multiplexer: createMultiplexer(),
      finder: createBlockFinder(),
      frames: createFrameReader(),
      users: new Set(),
      blockStart: out.now,
      cause: null,
    };
  },

  fromAbove({ multiplexer, users }, primitive, out, channel) {
    if (primitive.name === 'MULTIPLEXER-ATTACH.request') return void users.add(channel);
    if (primitive.name === 'MULTIPLEXER-ABORT.request') {
      users.delete(channel);
      return out.close(channel);
    }
    const packet = readPacket(primitive.octets);
    if (!packet || packet.link === 'system') return out.reject('That is not a data packet.');
    if (!out.config.output) return out.drop('no output');
    const { octets, beginsMessage } = primitive;
    addPacket(multiplexer.lanes, streamOf(packet), {
      octets,
      beginsMessage,
      priority: packet.priority,
      cause: out.cause,
    });
    out.hold(channel, ++multiplexer.waiting > BACKLOG);
  },

  fromBelow(state, { octets, count, rate, channelStatus }, out, port) {
    if (port !== out.config.input) return out.drop('not the input');
    if (rate === 0 || ((channelStatus ?? USER_BITS_MODE) & 0xf0) !== USER_BITS_MODE)
      return out.drop('other use of the user bits');
    const bits = unpackBits(octets, count);
    for (const frame of readFrames(state.frames, bits)) {
      if (frame === 'invalid') out.drop('damaged frame');
      else if (frame[0] === SYSTEM_ADDRESS) continue;
      for (const user of state.users) {
        if (out.congested(user)) out.drop('user not reading');
        else
          out.send(
            user,
            frame === 'invalid'
              ? { name: 'FRAME-ERROR.indication' }
              : { name: 'PACKET.indication', octets: frame, beginsMessage: false },
          );
      }
    }
    if (!out.config.output) return;
    for (const block of findBlocks(state.finder, bits)) pass(state, block, rate, out);
    state.cause ??= out.cause;
  },

  onTimer(state, _timer, out) {
    const { blockRate, sampleRate = DEFAULT_SAMPLE_RATE } = out.config;
    generate(state, blockLength(state.multiplexer.blocks, Number(blockRate), sampleRate), out);
    out.startTimer('block', Math.max(0, state.blockStart - out.now));
  },

  /** `synchronize` is the external event of 6.1.1: it ends the block that began at the last one. */
  onCommand(state, { name }, out) {
    const { input, blockRate, sampleRate = DEFAULT_SAMPLE_RATE } = out.config;
    if (name === 'statistics') return { blocks: state.multiplexer.blocks, waiting: state.multiplexer.waiting };
    if (name !== 'synchronize') throw new CommandError('A multiplexer takes the commands statistics and synchronize.');
    if (input || blockRate !== 'external')
      throw new CommandError('Only a source with "blockRate: external" is synchronized.');
    state.blockStart = Math.max(state.blockStart, out.now - LONGEST_BLOCK);
    if (out.now - state.blockStart < SHORTEST_BLOCK)
      throw new CommandError(`A block lasts at least ${SHORTEST_BLOCK} ms.`);
    const length = Math.round(((out.now - state.blockStart) * sampleRate) / 1000);
    generate(state, length, out);
    return { length };
  },
};
