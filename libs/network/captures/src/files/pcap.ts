import { CaptureError, LONGEST_BLOCK, viewOf, wordAt, type Packet, type Parser } from './packet.ts';

interface Variant {
  readonly ticksPerSecond: number;
  readonly recordHeader: number;
}

/** By magic number. The last is the format of some old Linux tools, with eight more octets in each record. */
const VARIANTS = new Map<number, Variant>([
  [0xa1b2c3d4, { ticksPerSecond: 1e6, recordHeader: 16 }],
  [0xa1b23c4d, { ticksPerSecond: 1e9, recordHeader: 16 }],
  [0xa1b2cd34, { ticksPerSecond: 1e6, recordHeader: 24 }],
]);

const HAS_FCS_LENGTH = 0x04000000;

/** A parser for the rest of the file, if these first four octets are those of a classic pcap file. */
export function pcapParser(magic: Uint8Array, onPacket: (packet: Packet) => void): Parser | undefined {
  for (const littleEndian of [true, false]) {
    const variant = VARIANTS.get(viewOf(magic).getUint32(0, littleEndian));
    if (variant) return parse(variant, littleEndian, onPacket);
  }
  return undefined;
}

function* parse(variant: Variant, littleEndian: boolean, onPacket: (packet: Packet) => void): Parser {
  const link = viewOf(yield { length: 20 }).getUint32(16, littleEndian);
  const source = { linkType: link & 0xffff, fcsLength: link & HAS_FCS_LENGTH ? 2 * (link >>> 28) : 0 };
  for (let number = 1; ; number++) {
    const header = yield { length: variant.recordHeader, record: true };
    const time = wordAt(header, 0, littleEndian) + wordAt(header, 4, littleEndian) / variant.ticksPerSecond;
    const length = wordAt(header, 8, littleEndian);
    if (length > LONGEST_BLOCK) throw new CaptureError(`is damaged: frame ${number} claims ${length} octets`);
    onPacket({ number, time, interface: source, octets: yield { length } });
  }
}
