import { concat } from '@septet/core';
import type { Framing } from '../protocol.ts';
import { decoded, type Explainer, type Scope } from './scope.ts';

export interface RecordExplainer extends Pick<Explainer, 'explain'> {
  /** The record lies from `start` to `end` in the stream. */
  explainRecord(name: string, framing: Framing, stream: Uint8Array, start: number, end: number, scope: Scope): void;
}

/** Finds the records of a framing in one direction of a TCP connection, and finds them again after a gap. */
export class RecordStream {
  /** The framing of the record that starts in `held`, or next; nothing while the place in the stream is lost. */
  private framing: Framing | undefined;
  private held: Uint8Array[] = [];
  private heldLength = 0;
  private needed = 0;

  constructor(
    private readonly explainer: RecordExplainer,
    private readonly framings: ReadonlyMap<string, Framing>,
    /** The framing that the port or the opposite direction suggests, and then the one that has been found. */
    public expected: string | undefined,
  ) {}

  get weight(): number {
    return this.heldLength + this.held.length * 64;
  }

  private get lookahead(): number {
    const candidates = this.candidates.map((name) => this.framings.get(name)?.lookahead ?? 0);
    return Math.max(1, ...candidates);
  }

  private get candidates(): string[] {
    return this.expected ? [this.expected] : [...this.framings.keys()];
  }

  push(segment: Uint8Array, scope: Scope): void {
    if (this.heldLength + segment.length < this.needed) return this.hold(segment, this.needed);
    const stream = this.heldLength > 0 ? concat([...this.held, segment]) : segment;
    const segmentStart = this.heldLength;
    if (segmentStart > 0) this.release();
    for (let at = 0; at < stream.length;) {
      if (!this.framing) at = this.find(stream, at, segmentStart);
      const { framing, expected } = this;
      if (!framing || !expected) return this.hold(stream.subarray(at), this.lookahead);
      const length = decoded(() => framing.lengthAt(stream, at) ?? framing.headerLength);
      if (!length) this.framing = undefined;
      else if (at + length > stream.length) return this.hold(stream.subarray(at), length);
      else this.explainer.explainRecord(expected, framing, stream, at, (at += length), scope);
    }
  }

  /** Octets are missing here. If the capture cut them off a packet, the start of the PDU in hand is still shown. */
  gap(cutFrom?: Scope): void {
    if (cutFrom && this.framing && this.heldLength >= this.framing.lookahead) {
      const start = concat(this.held).subarray(this.framing.headerLength);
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
    const { expected, candidates, lookahead } = this;
    for (const at of segmentStart > from ? [from, segmentStart] : [from]) {
      if (stream.length - at < lookahead) return at;
      if (candidates.some((name) => this.begin(name, stream, at))) return at;
    }
    const framing = expected && this.framings.get(expected);
    for (let at = from + 1; framing && at <= stream.length - lookahead; at++) {
      if (framing.marks?.(stream, at) && this.begin(expected, stream, at)) return at;
    }
    return stream.length;
  }

  private begin(name: string, stream: Uint8Array, at: number): boolean {
    const framing = this.framings.get(name);
    if (!framing || stream[at] !== framing.firstOctet) return false;
    const length = decoded(() => framing.lengthAt(stream, at));
    if (!length || !framing.plausible(stream.subarray(at), length, name === this.expected)) return false;
    this.framing = framing;
    this.expected = name;
    return true;
  }
}
