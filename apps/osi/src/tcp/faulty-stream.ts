import type { CallStream } from '@septet/apps/osi/src/rfc1006/index.ts';
import { DecodeError, dequeue, emptyQueue, enqueue, queueLength, seededRandom, split } from '@septet/core';
import type { Queue, Random } from '@septet/core';
import { createDeframer, deframe, TPKT_HEADER_LENGTH, writeTpkt } from '@septet/osi/codecs/tpkt';
import type { CallFaults, Range } from '@septet/osi/tcp';
import type { StreamUser, TcpStream } from '@septet/tcp';

export interface FaultySite {
  readonly faults: CallFaults;
  /** A caller has spoken. Returns the number of its call, from 1. */
  nextCall(): number;
  report(text: string): void;
}

/** The TSDUs after which each fault strikes one call. */
interface Script {
  readonly reset: number;
  readonly stall: number;
  readonly truncate: number;
}

/** Between two segments, so that the caller reads them apart. */
const GAP = 5;
/** What may wait in either direction before its source is held. */
const BACKLOG = 256 * 1024;
const LONGEST_TIMER = 2 ** 31 - 1;
const [CR, DR, DT] = [0xe0, 0x80, 0xf0];
const END_OF_TSDU = 0x80;
const CONGESTION = 1;

const codeOf = (tpdu: Uint8Array): number => (tpdu[1] ?? 0) & 0xf0;
/** A DT's number is its third octet in classes 0 and 1, and follows the reference in the others. */
const endsTsdu = (tpdu: Uint8Array): boolean => ((tpdu[tpdu[0] === 2 ? 2 : 4] ?? 0) & END_OF_TSDU) !== 0;

function framed(tpdu: Uint8Array): Uint8Array {
  const tpkt = new Uint8Array(TPKT_HEADER_LENGTH + tpdu.length);
  writeTpkt(tpdu, tpkt, 0);
  return tpkt;
}

/** A caller's TCP connection, with faults between the socket and the layer. They depend on nothing but the seed and counts. */
export class FaultyStream implements CallStream {
  private user: StreamUser | undefined;
  private call = 0;
  /** Absent until the caller speaks, and for a call that is spared. */
  private script: Script | undefined;
  private random: Random = () => 0;
  private tsdus = 0;
  private stall: 'ahead' | 'now' | 'over' = 'ahead';
  private cutting = false;
  /** A fault has ended the call, and has the last word on how. */
  private over = false;
  private readonly deframer = createDeframer();
  /** Steps that wait for a stall to end, or for the gap after a segment. Each returns how long to wait after it. */
  private readonly steps: Queue<() => number | undefined> = emptyQueue();
  private readonly waiting = { inward: 0, outward: 0 };
  private pause: NodeJS.Timeout | undefined;
  private running = false;
  private held = false;

  constructor(
    private readonly stream: TcpStream,
    private readonly site: FaultySite,
  ) {
    void stream.closed.then(() => clearTimeout(this.pause));
  }

  get closed(): Promise<void> {
    return this.stream.closed;
  }

  get peer(): string | undefined {
    return this.stream.peer;
  }

  get local(): string | undefined {
    return this.stream.local;
  }

  get writable(): boolean {
    return this.stream.writable;
  }

  get expecting(): boolean {
    return this.stream.expecting;
  }

  get congested(): boolean {
    return this.stream.congested || this.waiting.outward >= BACKLOG;
  }

  handle(user: StreamUser): void {
    this.user = user;
    this.stream.handle({
      onData: (piece) => this.receive(piece),
      onEnd: () =>
        this.stalledForEver ? this.abandon('The caller gave up during a stall.') : this.inTurn(() => user.onEnd()),
      onDrained: () => user.onDrained?.(),
      onFailure: (explanation) => this.abandon(explanation),
    });
  }

  write(tpdu: Uint8Array): void {
    if (this.over || this.stalledForEver || !this.admit(tpdu, 'received')) return;
    const tpkt = framed(tpdu);
    const cut = this.cutting && codeOf(tpdu) === DT;
    const octets = cut ? tpkt.subarray(0, this.between([TPKT_HEADER_LENGTH, tpkt.length - 1])) : tpkt;
    const segments = this.segmentsOf(octets);
    this.waiting.outward += octets.length;
    for (const segment of segments) {
      this.schedule(() => {
        const wasCongested = this.congested;
        this.waiting.outward -= segment.length;
        this.stream.write(segment);
        if (wasCongested && !this.congested) this.user?.onDrained?.();
        return segments.length > 1 ? GAP : undefined;
      });
    }
    if (cut) this.end(`ended after ${octets.length} of a TPKT's ${tpkt.length} octets`, () => this.stream.close());
  }

  hold(held: boolean): void {
    this.held = held;
    this.stream.hold(held || this.waiting.inward >= BACKLOG);
  }

  /** The layer is given whole TPKTs, so only this stream knows whether one is unfinished. */
  expect(otherwise: string | undefined): void {
    this.stream.expect(otherwise ?? (this.deframer.filled > 0 ? 'a TPKT was left unfinished' : undefined));
  }

  linger(otherwise: string): void {
    this.stream.linger(otherwise);
  }

  finishSending(): void {
    this.inTurn(() => this.stream.finishSending());
  }

  close(): void {
    if (!this.over) this.inTurn(() => this.stream.close());
  }

  reset(): void {
    if (!this.over) this.inTurn(() => this.stream.reset());
  }

  destroy(): void {
    this.stream.destroy();
  }

  private get stalledForEver(): boolean {
    return this.stall === 'now' && this.site.faults.stallFor === undefined;
  }

  private between([least, most]: Range): number {
    return least + Math.floor(this.random() * (most - least + 1));
  }

  private receive(piece: Uint8Array): void {
    const { deframer } = this;
    if (this.over) return;
    try {
      deframe(deframer, piece, (tpdu) => this.take(tpdu));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.stream.fail(`the peer's framing is broken: ${error.message}`);
    }
    if (deframer.filled > 0 && !this.expecting) this.expect(undefined);
  }

  private take(tpdu: Uint8Array): void {
    if (this.call === 0) this.begin(tpdu);
    if (this.over || !this.admit(tpdu, 'sent') || this.stalledForEver) return;
    const tpkt = framed(tpdu);
    this.waiting.inward += tpkt.length;
    this.inTurn(() => {
      this.waiting.inward -= tpkt.length;
      this.user?.onData(tpkt);
      this.hold(this.held);
    });
    this.hold(this.held);
  }

  private begin(first: Uint8Array): void {
    const { calls, seed = 1, refuse, resetAfter, stallAfter, truncateAfter } = this.site.faults;
    const call = (this.call = this.site.nextCall());
    if (calls && !calls.some(([least, most]) => call >= least && call <= most)) return;
    this.random = seededRandom(seededRandom(seed)() * 2 ** 32 + Math.imul(call, 0x3c6ef372));
    const [reset, stall, truncate] = [resetAfter, stallAfter, truncateAfter].map((range) =>
      range ? this.between(range) : Infinity,
    ) as [number, number, number];
    this.script = { reset, stall, truncate };
    if (!refuse || codeOf(first) !== CR) return;
    this.write(Uint8Array.of(6, DR, first[4] ?? 0, first[5] ?? 0, 0, 0, CONGESTION));
    this.end('refused', () => this.stream.close());
  }

  /** Counts a TPDU, and says whether it may pass. A fault strikes as the TSDU after its count begins. */
  private admit(tpdu: Uint8Array, direction: NonNullable<CallFaults['count']>): boolean {
    const { script, tsdus } = this;
    const { count = 'sent', stallFor } = this.site.faults;
    if (!script || direction !== count || codeOf(tpdu) !== DT) return true;
    const after = `after ${tsdus} ${tsdus === 1 ? 'TSDU' : 'TSDUs'}`;
    if (tsdus >= script.stall && this.stall === 'ahead') {
      this.stall = 'now';
      this.site.report(`Call ${this.call} from ${this.peer} is stalled by a scripted fault, ${after}.`);
      this.schedule(() => stallFor ?? Infinity);
      this.inTurn(() => (this.stall = 'over'));
    }
    if (this.stalledForEver) return false;
    if (tsdus >= script.reset) {
      this.end(`reset ${after}`, () => this.stream.reset());
      return false;
    }
    this.cutting ||= tsdus >= script.truncate;
    if (endsTsdu(tpdu)) this.tsdus++;
    return true;
  }

  /** The first cut of a random split falls inside the header, where a careless reader least expects it. */
  private segmentsOf(tpkt: Uint8Array): Uint8Array[] {
    const size = this.script && this.site.faults.split;
    if (size !== 'random') return size ? split(tpkt, size) : [tpkt];
    const first = this.between([1, TPKT_HEADER_LENGTH - 1]);
    const second = this.between([first + 1, tpkt.length - 1]);
    return [tpkt.subarray(0, first), tpkt.subarray(first, second), tpkt.subarray(second)].filter(
      ({ length }) => length > 0,
    );
  }

  private end(what: string, finish: () => void): void {
    const text = `Call ${this.call} from ${this.peer} was ${what} by a scripted fault.`;
    this.over = true;
    this.inTurn(() => {
      finish();
      // The layer may be in the middle of a write.
      if (what === 'refused') this.site.report(text);
      else process.nextTick(() => this.user?.onFailure(text));
    });
  }

  private abandon(explanation: string): void {
    this.over = true;
    clearTimeout(this.pause);
    this.pause = undefined;
    while (dequeue(this.steps));
    this.user?.onFailure(explanation);
    this.stream.reset();
  }

  private inTurn(step: () => unknown): void {
    this.schedule(() => void step());
  }

  private schedule(step: () => number | undefined): void {
    enqueue(this.steps, step);
    if (queueLength(this.steps) === 1 && !this.pause && !this.running) this.run();
  }

  private run(): void {
    this.pause = undefined;
    this.running = true;
    for (let step = dequeue(this.steps); step; step = dequeue(this.steps)) {
      const wait = step();
      if (wait === undefined) continue;
      this.pause = setTimeout(() => this.run(), Math.min(wait, LONGEST_TIMER));
      break;
    }
    this.running = false;
  }
}
