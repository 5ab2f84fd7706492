import { OctetReader } from '@septet/core';
import type { Framing } from '../protocol.ts';
import { Recent } from './recent.ts';
import { RecordStream, type RecordExplainer } from './records.ts';
import { copyOf, flowBetween, type Flow, type Scope } from './scope.ts';

const FLAGS = { syn: 0x02, rst: 0x04, ack: 0x10 } as const;
/** With more than this waiting behind a gap, the capture has missed what belongs there. */
const MOST_WAITING_SEGMENTS = 2048;
const MOST_WAITING_OCTETS = 4 * 2 ** 20;
/** Real windows are smaller, so a segment further away than this belongs to a new connection between the same ports. */
const LARGEST_WINDOW = 2 ** 26;
const MOST_FLOWS = 4096;

interface Segment {
  readonly sequence: number;
  readonly data: Uint8Array;
  /** Octets that were sent after `data`, and that the capture cut off. */
  readonly cut: number;
  readonly scope: Scope;
}

/** Sequence numbers wrap, so only their difference has meaning. */
const after = (a: number, b: number): number => (a - b) | 0;

/** One direction of a connection, put back in order. */
class Stream {
  /** In order of sequence. */
  private readonly waiting: Segment[] = [];
  private waitingOctets = 0;
  private acknowledged: number;
  private next: number;

  constructor(
    readonly first: number,
    readonly records: RecordStream,
  ) {
    this.next = this.acknowledged = first;
  }

  get weight(): number {
    return this.waitingOctets + this.waiting.length * 256 + this.records.weight;
  }

  get hasGap(): boolean {
    return this.waiting.length > 0;
  }

  belongs(sequence: number): boolean {
    return Math.abs(after(sequence, this.next)) < LARGEST_WINDOW;
  }

  add(segment: Segment): void {
    const { waiting } = this;
    if (after(segment.sequence, this.next) <= 0) {
      this.consume(segment, segment.scope);
      return this.drain(segment.scope);
    }
    const index = waiting.findLastIndex(({ sequence }) => after(sequence, segment.sequence) <= 0) + 1;
    waiting.splice(index, 0, { ...segment, data: segment.data.slice() });
    this.waitingOctets += segment.data.length;
    if (waiting.length > MOST_WAITING_SEGMENTS || this.waitingOctets > MOST_WAITING_OCTETS) this.skipGap();
    this.acknowledge(this.acknowledged);
  }

  /** What the peer has acknowledged will not be sent again, so a gap before that is the capture's. */
  acknowledge(sequence: number): void {
    if (after(sequence, this.acknowledged) > 0 || !this.belongs(this.acknowledged)) this.acknowledged = sequence;
    while (this.waiting[0] && after(this.acknowledged, this.waiting[0].sequence) >= 0) this.skipGap();
  }

  /** Gives up on every gap. */
  flush(): void {
    while (this.waiting.length > 0) this.skipGap();
  }

  private skipGap(): void {
    this.next = this.waiting[0]?.sequence ?? this.next;
    this.records.gap();
    this.drain(undefined);
  }

  /** A PDU belongs to the frame that completes it, which is `filler` if that came after the waiting segments. */
  private drain(filler: Scope | undefined): void {
    for (let first = this.waiting[0]; first && after(first.sequence, this.next) <= 0; first = this.waiting[0]) {
      this.waiting.shift();
      this.waitingOctets -= first.data.length;
      this.consume(first, filler ?? first.scope);
    }
  }

  private consume({ sequence, data, cut }: Segment, scope: Scope): void {
    const seen = after(this.next, sequence);
    if (seen >= data.length + cut) return;
    this.next = (sequence + data.length + cut) >>> 0;
    if (seen < data.length) this.records.push(seen > 0 ? data.subarray(seen) : data, scope);
    if (cut > 0) this.records.gap(scope);
  }
}

/** Puts TCP streams together, whatever was retransmitted, reordered or missed. */
export class TcpStreams {
  private readonly streams = new Recent<Stream>(
    ({ weight }) => weight,
    (stream) => this.flush(stream),
  );
  /** The flow that was last seen between two ports. Its addresses are nearly always the same again. */
  private readonly flows = new Map<number, readonly [source: string, destination: string, flow: Flow]>();
  private readonly withGaps = new Set<Stream>();
  private readonly ports: ReadonlyMap<number, string>;

  constructor(
    private readonly explainer: RecordExplainer,
    private readonly framings: ReadonlyMap<string, Framing>,
    /** Framings by port, which count before the well-known ones. */
    given: ReadonlyMap<number, string>,
  ) {
    const known = [...framings].flatMap(([name, { ports }]) => ports.map((port) => [port, name] as const));
    this.ports = new Map([...known.toReversed(), ...given]);
  }

  get hasGaps(): boolean {
    return this.withGaps.size > 0;
  }

  /** `length` is the segment's length as sent, which is more than that of `octets` if the capture cut it. */
  segment(octets: Uint8Array, length: number, below: Scope): void {
    const reader = new OctetReader(octets);
    const [from, to, number, acknowledgement] = [reader.uint16(), reader.uint16(), reader.uint32(), reader.uint32()];
    const headerLength = (reader.uint8() >> 4) * 4;
    const flags = reader.uint8();
    if (headerLength < 20 || headerLength > length) return;
    const flow = this.flowOf(below, from, to);
    const scope = copyOf(below);
    scope.flow = flow;
    scope.path = flow.path;
    scope.source = flow.source;
    scope.destination = flow.destination;
    const opposite = this.streams.get(flow.reverseKey);
    if (opposite && flags & FLAGS.ack) this.change(opposite, () => opposite.acknowledge(acknowledgement));

    const opening = (flags & FLAGS.syn) !== 0;
    if (flags & FLAGS.rst || (!opening && length === headerLength)) return;
    const sequence = opening ? (number + 1) >>> 0 : number;
    const { key } = flow;
    let stream = this.streams.get(key);
    if (!stream || (opening ? stream.first !== sequence : !stream.belongs(sequence))) {
      if (stream) this.flush(stream);
      const expected = this.ports.get(to) ?? this.ports.get(from);
      stream = this.streams.set(key, new Stream(sequence, new RecordStream(this.explainer, this.framings, expected)));
    }
    stream.records.expected ??= opposite?.records.expected;
    const data = octets.subarray(headerLength);
    this.change(stream, (each) => each.add({ sequence, data, cut: length - headerLength - data.length, scope }));
  }

  end(): void {
    this.streams.forgetAll();
  }

  private flowOf({ source, destination }: Scope, from: number, to: number): Flow {
    const ports = (from << 16) | to;
    const known = this.flows.get(ports);
    if (known?.[0] === source && known[1] === destination) return known[2];
    // A connection is the same on whichever interface it is seen.
    const flow = flowBetween('tcp', `${source}:${from}`, `${destination}:${to}`);
    if (this.flows.size >= MOST_FLOWS) this.flows.clear();
    this.flows.set(ports, [source, destination, flow]);
    return flow;
  }

  private change(stream: Stream, action: (stream: Stream) => void): void {
    const before = stream.weight;
    action(stream);
    this.streams.charge(stream.weight - before);
    if (stream.hasGap) this.withGaps.add(stream);
    else if (this.hasGaps) this.withGaps.delete(stream);
  }

  private flush(stream: Stream): void {
    stream.flush();
    this.withGaps.delete(stream);
  }
}
