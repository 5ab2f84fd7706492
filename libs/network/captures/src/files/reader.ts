import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { EMPTY, toHex } from '@septet/core';
import { CaptureError, type Packet, type Parser, type Want } from './packet.ts';
import { pcapParser } from './pcap.ts';
import { pcapngParser } from './pcapng.ts';

const GZIP_MAGIC = '1f8b';
/** What users bring in place of a capture, by its first octets. */
const WRAPPERS: Readonly<Record<string, string>> = {
  '504b0304': 'a zip archive',
  '28b52ffd': 'compressed with zstd',
  fd377a58: 'compressed with xz',
  '04224d18': 'compressed with lz4',
  '425a6839': 'compressed with bzip2',
};

function parserFor(magic: Uint8Array, onPacket: (packet: Packet) => void): Parser {
  const parser = pcapParser(magic, onPacket) ?? pcapngParser(magic, onPacket);
  if (parser) return parser;
  const wrapper = WRAPPERS[toHex(magic)];
  if (wrapper) throw new CaptureError(`is ${wrapper}. Unpack it first; only gzip is read directly`);
  throw new CaptureError('is neither pcap nor pcapng. Wireshark\'s "editcap -F pcapng" converts other capture formats');
}

/** Takes a pcap or pcapng file in pieces that are cut anywhere. Throws `CaptureError`. */
export class CaptureReader {
  private parser: Parser | undefined;
  /** At first, the magic number. */
  private want: Want = { length: 4 };
  /** Room for wanted octets that span pieces. */
  private partial = EMPTY;
  private filled = 0;
  private frames = 0;
  private empty = true;

  constructor(private readonly onPacket: (packet: Packet) => void) {}

  private readonly deliver = (packet: Packet): void => {
    this.frames = packet.number;
    this.onPacket(packet);
  };

  push(piece: Uint8Array): void {
    // Views of a Node.js Buffer cost more to make, and its `slice` does not copy.
    const octets = new Uint8Array(piece.buffer, piece.byteOffset, piece.length);
    this.empty &&= octets.length === 0;
    for (let at = 0; at < octets.length || this.want.length === 0;) {
      const { length } = this.want;
      let wanted = octets.subarray(at, at + length - this.filled);
      at += wanted.length;
      if (wanted.length < length) {
        if (this.filled === 0) this.partial = new Uint8Array(length);
        this.partial.set(wanted, this.filled);
        this.filled += wanted.length;
        if (this.filled < length) return;
        wanted = this.partial;
        this.filled = 0;
      }
      this.parser ??= parserFor(wanted, this.deliver);
      this.want = this.parser.next(wanted).value;
    }
  }

  end(): void {
    if (this.empty) throw new CaptureError('is empty. Give a pcap or pcapng file');
    if (this.filled > 0 || !this.want.record) throw new CaptureError(`is cut short after frame ${this.frames}`);
  }
}

/** The octets of a file, unpacked if it is in gzip. Of a packed file that is cut short, it gives all that is there. */
export async function* unpacked(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const pieces = source[Symbol.asyncIterator]();
  let start = EMPTY;
  while (start.length < 2) {
    const next = await pieces.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  const whole = (async function* () {
    yield start;
    yield* { [Symbol.asyncIterator]: () => pieces };
  })();
  if (toHex(start.subarray(0, 2)) !== GZIP_MAGIC) return yield* whole;
  try {
    const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 64 * 1024 });
    yield* pipeline(Readable.from(whole), gunzip, () => undefined);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new CaptureError(`is damaged: gzip reports "${(error as Error).message}"`);
  }
}
