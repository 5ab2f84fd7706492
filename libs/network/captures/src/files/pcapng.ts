import {
  CaptureError,
  LONGEST_BLOCK,
  viewOf,
  wordAt,
  type CaptureInterface,
  type Packet,
  type Parser,
} from './packet.ts';
import { BLOCKS, BYTE_ORDER_MAGIC, DIRECTIONS, OPTIONS, padded } from './pcapng-format.ts';

interface Source extends CaptureInterface {
  readonly ticksPerSecond: number;
  readonly timeOffset: number;
}

/** Journal entries and custom blocks hold no packet, but Wireshark gives them frame numbers. */
const NUMBERED_BLOCKS = new Set([9, 0xbad, 0x40000bad]);
const MOST_INTERFACES = 65_536;
const LONGEST_TEXT = 4096;
/** Type and length before the body, and the length again after it. */
const BLOCK_OVERHEAD = 12;
const PACKET_FIELDS = 20;

/** One section of a file, which has its own byte order and interfaces. */
class Section {
  private readonly sources: Source[] = [];

  constructor(readonly littleEndian: boolean) {}

  addInterface(body: Uint8Array): void {
    if (body.length < 8 || this.sources.length === MOST_INTERFACES) {
      throw new CaptureError('is damaged: an interface description is too short, or there are too many');
    }
    const options = this.options(body, 8);
    const text = (code: number): string | undefined =>
      options.has(code) ? new TextDecoder().decode(options.get(code)?.subarray(0, LONGEST_TEXT)) : undefined;
    const resolution = options.get(OPTIONS.timeResolution)?.[0] ?? 6;
    const offset = options.get(OPTIONS.timeOffset);
    const fcsLength = options.get(OPTIONS.fcsLength)?.[0] ?? 0;
    this.sources.push({
      linkType: viewOf(body).getUint16(0, this.littleEndian),
      name: text(OPTIONS.interfaceName),
      comment: text(OPTIONS.comment),
      // Writers disagree on whether this counts bits or octets.
      fcsLength: fcsLength >= 8 ? fcsLength >> 3 : fcsLength,
      ticksPerSecond: resolution & 0x80 ? 2 ** (resolution & 0x7f) : 10 ** resolution,
      timeOffset: offset?.length === 8 ? Number(viewOf(offset).getBigInt64(0, this.littleEndian)) : 0,
    });
  }

  packet(type: number, body: Uint8Array, number: number): Packet {
    const { littleEndian } = this;
    const damaged = (what: string): never => {
      throw new CaptureError(`is damaged: frame ${number} ${what}`);
    };
    const word = (at: number): number =>
      at + 4 <= body.length ? wordAt(body, at, littleEndian) : damaged('is too short');
    const source = (index: number): Source =>
      this.sources[index] ?? damaged('names an interface that is not described');
    if (type === BLOCKS.simplePacket)
      return { number, time: 0, interface: source(0), octets: body.subarray(4, 4 + word(0)) };

    const length = word(12);
    if (PACKET_FIELDS + length > body.length) damaged('is longer than its block');
    const from = source(type === BLOCKS.packet ? word(0) : viewOf(body).getUint16(0, littleEndian));
    const optionsAt = PACKET_FIELDS + padded(length);
    const flags = optionsAt < body.length ? this.options(body, optionsAt).get(OPTIONS.packetFlags) : undefined;
    return {
      number,
      time: (word(4) * 2 ** 32 + word(8)) / from.ticksPerSecond + from.timeOffset,
      interface: from,
      direction: flags?.length === 4 ? DIRECTIONS[wordAt(flags, 0, littleEndian) & 3] : undefined,
      octets: body.subarray(PACKET_FIELDS, PACKET_FIELDS + length),
    };
  }

  /** The first option of each code. */
  private options(body: Uint8Array, start: number): Map<number, Uint8Array> {
    const view = viewOf(body);
    const options = new Map<number, Uint8Array>();
    for (let at = start; at + 4 <= body.length;) {
      const code = view.getUint16(at, this.littleEndian);
      const length = view.getUint16(at + 2, this.littleEndian);
      if (code === OPTIONS.end) break;
      if (!options.has(code)) options.set(code, body.subarray(at + 4, at + 4 + length));
      at += 4 + padded(length);
    }
    return options;
  }
}

/** A parser for the rest of the file, if these first four octets are those of a pcapng file. */
export function pcapngParser(magic: Uint8Array, onPacket: (packet: Packet) => void): Parser | undefined {
  return viewOf(magic).getUint32(0) === BLOCKS.section ? parse(onPacket) : undefined;
}

function* parse(onPacket: (packet: Packet) => void): Parser {
  let section = new Section(true);
  let frames = 0;
  let type: number = BLOCKS.section;
  // It ends with the length of the block, whose byte order a section's header gives only afterwards.
  let start = yield { length: 4 };
  for (;;) {
    if (type === BLOCKS.section) section = new Section(wordAt(yield { length: 4 }, 0, true) === BYTE_ORDER_MAGIC);
    const { littleEndian } = section;
    const length = wordAt(start, start.length - 4, littleEndian);
    const rest = padded(length) - (type === BLOCKS.section ? 12 : 8);
    const plausible = length >= BLOCK_OVERHEAD && length <= LONGEST_BLOCK && rest >= 4;
    const block = plausible ? yield { length: rest } : undefined;
    if (!block || padded(wordAt(block, rest - 4, littleEndian)) !== padded(length)) {
      throw new CaptureError(`is damaged: the block after frame ${frames} has a wrong length`);
    }
    const body = block.subarray(0, -4);
    if (type === BLOCKS.packet || type === BLOCKS.simplePacket || type === BLOCKS.obsoletePacket) {
      onPacket(section.packet(type, body, ++frames));
    } else if (type === BLOCKS.interface) section.addInterface(body);
    else if (NUMBERED_BLOCKS.has(type)) frames++;
    start = yield { length: 8, record: true };
    type = wordAt(start, 0, littleEndian);
  }
}
