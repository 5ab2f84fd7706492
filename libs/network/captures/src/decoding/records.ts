import { concat } from '@septet/core';
import { TPKT_HEADER_LENGTH, tpktLength } from '@septet/osi/codecs/tpkt';
import { xotRecordLength } from '@septet/osi/x25';
import { decoded, type Explainer, type Scope } from './scope.ts';

/** A way of cutting a TCP stream into PDUs. Both have a header of four octets. */
interface Framing {
  readonly protocol: string;
  readonly carries: string;
  readonly firstOctet: number;
  /** The length of the record at an offset, header included. Throws `DecodeError` if none starts there. */
  lengthAt(stream: Uint8Array, offset: number): number | undefined;
  /** Whether the record's first octets suit its protocol, well enough to tell it from other traffic. */
  plausible(start: Uint8Array, length: number, expected: boolean): boolean;
  /** Octets that mark a record anywhere, in a stream that is known to have this framing. */
  marks(stream: Uint8Array, offset: number): boolean;
}

export type FramingName = 'tpkt' | 'xot';

const HEADER_LENGTH = TPKT_HEADER_LENGTH;
/** Enough for `plausible` and `marks`; and no record is shorter. */
const LOOKAHEAD = 7;
const TPDU_CODES = [0x1, 0x2, 0x5, 0x6, 0x7, 0x8, 0xc, 0xd, 0xe, 0xf];
const CALL_TYPES = [0x0b, 0x0f];

const FRAMINGS: Readonly<Record<FramingName, Framing>> = {
  tpkt: {
    protocol: 'tpkt',
    carries: 'cotp',
    firstOctet: 3,
    lengthAt: tpktLength,
    plausible([, reserved, , , indicator = 0, code = 0], length, expected) {
      if (expected) return reserved === 0;
      const fits = code === 0xf0 ? indicator >= 2 && indicator <= 11 : indicator >= 4 && code < 0xf0;
      return reserved === 0 && fits && HEADER_LENGTH + indicator < length && TPDU_CODES.includes(code >> 4);
    },
    marks: (stream, at) => stream[at] === 3 && stream[at + 1] === 0 && stream[at + 4] === 2 && stream[at + 5] === 0xf0,
  },
  xot: {
    protocol: 'xot',
    carries: 'x25',
    firstOctet: 0,
    lengthAt: xotRecordLength,
    plausible([, , , , format = 0, , type = 0], length, expected) {
      const modulo = (format >> 4) & 3;
      return (modulo === 1 || modulo === 2) && (expected || (CALL_TYPES.includes(type) && length <= 263));
    },
    marks: () => false,
  },
};

export const isFraming = (name: string): name is FramingName => Object.hasOwn(FRAMINGS, name);

/** Finds the TPKTs or XOT records in one direction of a TCP connection, and finds them again after a gap. */
export class RecordStream {
  /** The framing of the record that starts in `held`, or next; nothing while the place in the stream is lost. */
  private framing: Framing | undefined;
  private held: Uint8Array[] = [];
  private heldLength = 0;
  private needed = 0;

  constructor(
    private readonly explainer: Explainer,
    /** What the port or the opposite direction suggests. */
    public expected: FramingName | undefined,
  ) {}

  get weight(): number {
    return this.heldLength + this.held.length * 64;
  }

  push(segment: Uint8Array, scope: Scope): void {
    if (this.heldLength + segment.length < this.needed) return this.hold(segment, this.needed);
    const stream = concat([...this.held, segment]);
    const segmentStart = this.heldLength;
    this.release();
    for (let at = 0; at < stream.length;) {
      if (!this.framing) at = this.find(stream, at, segmentStart);
      const { framing } = this;
      if (!framing) return this.hold(stream.subarray(at), LOOKAHEAD);
      const length = decoded(() => framing.lengthAt(stream, at) ?? HEADER_LENGTH);
      if (length === undefined) this.framing = undefined;
      else if (at + length > stream.length) return this.hold(stream.subarray(at), length);
      else this.explainer.explain(framing.protocol, stream.subarray(at, (at += length)), scope);
    }
  }

  /** Octets are missing here. If the capture cut them off a packet, the start of the PDU in hand is still shown. */
  gap(cutFrom?: Scope): void {
    if (cutFrom && this.framing && this.heldLength >= LOOKAHEAD) {
      const start = concat(this.held).subarray(HEADER_LENGTH);
      this.explainer.explain(this.framing.carries, start, { ...cutFrom, tentative: true });
    }
    this.release();
    this.framing = undefined;
  }

  private hold(octets: Uint8Array, needed: number): void {
    if (octets.length === 0) return;
    this.held.push(octets.slice());
    this.heldLength += octets.length;
    this.needed = needed;
  }

  private release(): void {
    this.held = [];
    this.heldLength = this.needed = 0;
  }

  /** Where a record starts, or may start if more octets come; failing that, the end. Segments tend to start one. */
  private find(stream: Uint8Array, from: number, segmentStart: number): number {
    const { expected } = this;
    for (const at of segmentStart > from ? [from, segmentStart] : [from]) {
      if (stream.length - at < LOOKAHEAD) return at;
      if (expected ? this.begin(expected, stream, at) : this.begin('tpkt', stream, at) || this.begin('xot', stream, at))
        return at;
    }
    for (let at = from + 1; expected && at <= stream.length - LOOKAHEAD; at++) {
      if (FRAMINGS[expected].marks(stream, at) && this.begin(expected, stream, at)) return at;
    }
    return stream.length;
  }

  private begin(name: FramingName, stream: Uint8Array, at: number): boolean {
    const framing = FRAMINGS[name];
    const length = stream[at] === framing.firstOctet ? decoded(() => framing.lengthAt(stream, at)) : undefined;
    if (length === undefined || !framing.plausible(stream.subarray(at), length, name === this.expected)) return false;
    this.framing = framing;
    this.expected = name;
    return true;
  }
}
