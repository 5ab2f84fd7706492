import { dequeue, emptyQueue, peek, step, type Queue, type StateTable } from '@septet/core';
import { ATTEMPT_LIMIT, backoffSlots, INTER_FRAME_GAP, SLOT_TIME } from './parameters.ts';
import { jammed, physicalFrame, type Bits } from './physical-frame.ts';

export type TransmitStatus = 'transmitOK' | 'excessiveCollisionError';

export interface Outgoing {
  readonly frame: Uint8Array;
}

/** The medium management sublayer of one station (4.3, A.6). */
export interface Station<Unit extends Outgoing = Outgoing> {
  state: 'idle' | 'frameWaiting' | 'transmitting' | 'jamming' | 'backingOff';
  /** The Deference process, which runs whether or not there is a frame to send. */
  deference: 'quiet' | 'carrier' | 'gap';
  carrierSense: boolean;
  /** The first frame stays here until all its attempts are over. */
  readonly queue: Queue<Unit>;
  attempts: number;
}

export type StationEvent =
  | { readonly name: 'frameQueued' | 'deferenceEnded' | 'backoffEnded' | 'outputComplete' }
  | { readonly name: 'signalError'; readonly bits: Bits; readonly sent: number };

/** The physical layer's primitives (3.2), with bits in runs instead of one at a time, and the station's clock. */
export interface Transceiver {
  /** Output Request. The physical layer takes a bit each bit time, and answers the last with `outputComplete`. */
  outputRequest(bits: Bits): void;
  /** Output Data Response from now on: the run under way ends as `bits` does. */
  outputData(bits: Bits): void;
  wait(bitTimes: number, timer: 'gap' | 'backoff'): void;
  random(): number;
  report(unit: Outgoing, status: TransmitStatus): void;
}

export function createStation<Unit extends Outgoing>(): Station<Unit> {
  return { state: 'idle', deference: 'quiet', carrierSense: false, queue: emptyQueue(), attempts: 0 };
}

function attempt(station: Station, transceiver: Transceiver): Station['state'] {
  const unit = peek(station.queue);
  if (!unit) return 'idle';
  if (station.deference !== 'quiet') return 'frameWaiting';
  station.attempts++;
  transceiver.outputRequest(physicalFrame(unit.frame));
  return 'transmitting';
}

function conclude(station: Station, transceiver: Transceiver, status: TransmitStatus): Station['state'] {
  const unit = dequeue(station.queue);
  if (unit) transceiver.report(unit, status);
  station.attempts = 0;
  return attempt(station, transceiver);
}

/** TransmitLinkMgmt. A station that is not transmitting ignores a signal error (4.3.2.4). */
export const transmitter: StateTable<Station, StationEvent, Transceiver> = {
  idle: {
    frameQueued: (station, _event, transceiver) => attempt(station, transceiver),
  },
  frameWaiting: {
    deferenceEnded: (station, _event, transceiver) => attempt(station, transceiver),
  },
  transmitting: {
    outputComplete: (station, _event, transceiver) => conclude(station, transceiver, 'transmitOK'),
    signalError(_station, { bits, sent }, transceiver) {
      transceiver.outputData(jammed(bits, sent));
      return 'jamming';
    },
  },
  jamming: {
    outputComplete(station, _event, transceiver) {
      if (station.attempts === ATTEMPT_LIMIT) return conclude(station, transceiver, 'excessiveCollisionError');
      transceiver.wait(SLOT_TIME * backoffSlots(station.attempts, transceiver.random()), 'backoff');
      return 'backingOff';
    },
  },
  backingOff: {
    backoffEnded: (station, _event, transceiver) => attempt(station, transceiver),
  },
};

/** The Deference process at a change of the Carrier Indication. During the gap it does not watch the carrier. */
export function senseCarrier(station: Station, carrierSense: boolean, transceiver: Transceiver): void {
  station.carrierSense = carrierSense;
  if (carrierSense && station.deference === 'quiet') {
    station.deference = 'carrier';
  } else if (!carrierSense && station.deference === 'carrier') {
    station.deference = 'gap';
    transceiver.wait(INTER_FRAME_GAP, 'gap');
  }
}

/** A waiting frame goes at the end of the gap even if the carrier has returned (A.3.2.1). */
export function endGap(station: Station, transceiver: Transceiver): void {
  station.deference = 'quiet';
  step(transmitter, station, { name: 'deferenceEnded' }, transceiver);
  senseCarrier(station, station.carrierSense, transceiver);
}
