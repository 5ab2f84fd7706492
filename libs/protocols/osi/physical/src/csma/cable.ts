import { enqueue, peek, step } from '@septet/core';
import { book, emptyAgenda, takeDue, type Agenda } from '../agenda.ts';
import { roll, type Dice } from '../dice.ts';
import { END_OF_FRAME_DELIMITER, INTER_FRAME_GAP, METRES_PER_BIT_TIME } from './parameters.ts';
import { LEAD_IN, receivedFrame, type Bits } from './physical-frame.ts';
import { createStation, endGap, senseCarrier, transmitter } from './station.ts';
import type { Outgoing, Station, Transceiver, TransmitStatus } from './station.ts';

/** One attempt to send a frame. */
interface Signal<Unit> {
  readonly start: number;
  readonly unit: Unit;
  bits: Bits;
}

/** Where a station meets the cable. */
interface Tap<Unit extends Outgoing> {
  readonly station: Station<Unit>;
  /** Bit times from one end of the cable. */
  readonly position: number;
  sending: Signal<Unit> | undefined;
  /** How many signals are passing, its own included. */
  signals: number;
  /** Signals have overlapped here since the carrier appeared. */
  garbled: boolean;
}

type Happening<Unit> =
  | { readonly kind: 'gap' | 'backoff' | 'signalArrives' | 'lastBitSent'; readonly tap: number }
  | { readonly kind: 'signalPassed'; readonly tap: number; readonly signal: Signal<Unit>; readonly own: boolean };

/** A coaxial cable and its stations, on a clock that counts bit times. */
export interface Cable<Unit extends Outgoing> {
  now: number;
  readonly taps: Tap<Unit>[];
  readonly agenda: Agenda<Happening<Unit>>;
  readonly dice: Dice;
}

export interface CableListener<Unit> {
  /** Input Data Indication: a station has received more than a fragment. */
  received(station: number, frame: Uint8Array, unit: Unit): void;
  concluded(station: number, unit: Unit, status: TransmitStatus): void;
  collided(station: number, unit: Unit): void;
}

/** The stations are evenly spaced, with one at each end. */
export function createCable<Unit extends Outgoing>(stations: number, metres: number, seed: number): Cable<Unit> {
  const spacing = metres / METRES_PER_BIT_TIME / Math.max(1, stations - 1);
  const taps = Array.from({ length: stations }, (_, index) => ({
    station: createStation<Unit>(),
    position: Math.round(index * spacing),
    sending: undefined,
    signals: 0,
    garbled: false,
  }));
  return { now: 0, taps, agenda: emptyAgenda(), dice: { seed } };
}

/** Gives a station a frame to send, after those that it has. */
export function offer<Unit extends Outgoing>(
  cable: Cable<Unit>,
  station: number,
  unit: Unit,
  listener: CableListener<Unit>,
): void {
  new Attachment(cable, station, listener).queue(unit);
}

/** Runs the clock until a time, or with `Infinity` until every frame is dealt with and the cable is quiet. */
export function run<Unit extends Outgoing>(cable: Cable<Unit>, until: number, listener: CableListener<Unit>): void {
  for (let due = takeDue(cable.agenda, until); due; due = takeDue(cable.agenda, until)) {
    cable.now = due.at;
    new Attachment(cable, due.item.tap, listener).handle(due.item);
  }
  if (until < Infinity) cable.now = Math.max(cable.now, until);
}

/** Moves the clock on by the time that a frame takes on a quiet cable for which no other station contends. */
export function passUncontended(cable: Cable<Outgoing>, frame: Uint8Array): void {
  cable.now += LEAD_IN + frame.length * 8 + END_OF_FRAME_DELIMITER + INTER_FRAME_GAP;
}

/** The physical layer of one station, for the length of one event. */
class Attachment<Unit extends Outgoing> implements Transceiver {
  private readonly tap: Tap<Unit>;

  constructor(
    private readonly cable: Cable<Unit>,
    private readonly index: number,
    private readonly listener: CableListener<Unit>,
  ) {
    const tap = cable.taps[index];
    if (!tap) throw new RangeError(`The cable has no station ${index}`);
    this.tap = tap;
  }

  queue(unit: Unit): void {
    enqueue(this.tap.station.queue, unit);
    step(transmitter, this.tap.station, { name: 'frameQueued' }, this);
  }

  handle(happening: Happening<Unit>): void {
    switch (happening.kind) {
      case 'gap':
        return endGap(this.tap.station, this);
      case 'backoff':
        return void step(transmitter, this.tap.station, { name: 'backoffEnded' }, this);
      case 'signalArrives':
        return this.signalArrives();
      case 'lastBitSent':
        return this.lastBitSent();
      case 'signalPassed':
        return this.signalPassed(happening.signal, happening.own);
    }
  }

  outputRequest(bits: Bits): void {
    const unit = peek(this.tap.station.queue) as Unit;
    this.tap.sending = { start: this.cable.now, unit, bits };
    this.outputData(bits);
    this.propagate(0, (tap) => ({ kind: 'signalArrives', tap }));
  }

  outputData(bits: Bits): void {
    const { sending } = this.tap;
    if (!sending) return;
    sending.bits = bits;
    book(this.cable.agenda, sending.start + bits.length, { kind: 'lastBitSent', tap: this.index });
  }

  wait(bitTimes: number, kind: 'gap' | 'backoff'): void {
    book(this.cable.agenda, this.cable.now + bitTimes, { kind, tap: this.index });
  }

  random(): number {
    return roll(this.cable.dice);
  }

  report(unit: Outgoing, status: TransmitStatus): void {
    this.listener.concluded(this.index, unit as Unit, status);
  }

  private propagate(after: number, happening: (tap: number) => Happening<Unit>): void {
    const { agenda, now, taps } = this.cable;
    for (const [index, { position }] of taps.entries()) {
      book(agenda, now + after + Math.abs(position - this.tap.position), happening(index));
    }
  }

  private signalArrives(): void {
    const { tap } = this;
    if (++tap.signals === 1) {
      tap.garbled = false;
      return senseCarrier(tap.station, true, this);
    }
    tap.garbled = true;
    if (!tap.sending) return;
    const { bits, start, unit } = tap.sending;
    if (step(transmitter, tap.station, { name: 'signalError', bits, sent: this.cable.now - start }, this)) {
      this.listener.collided(this.index, unit);
    }
  }

  private lastBitSent(): void {
    const signal = this.tap.sending;
    // A jam moves the end of a signal, and leaves the booking of its old end behind.
    if (!signal || signal.start + signal.bits.length !== this.cable.now) return;
    this.tap.sending = undefined;
    this.propagate(END_OF_FRAME_DELIMITER, (tap) => ({ kind: 'signalPassed', tap, signal, own: tap === this.index }));
    step(transmitter, this.tap.station, { name: 'outputComplete' }, this);
  }

  private signalPassed({ bits, unit }: Signal<Unit>, own: boolean): void {
    const { tap } = this;
    if (--tap.signals > 0) return;
    senseCarrier(tap.station, false, this);
    const frame = own || tap.garbled ? undefined : receivedFrame(bits);
    if (frame) this.listener.received(this.index, frame, unit);
  }
}
