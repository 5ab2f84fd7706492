import { createCable, offer, run, type CableListener } from './cable.ts';
import { LONGEST_CABLE, SLOT_TIME } from './parameters.ts';
import type { Outgoing } from './station.ts';

export interface Load {
  readonly stations: number;
  /** Octets, from the destination address to the check sequence. */
  readonly frameLength: number;
}

export interface Saturation {
  /** The share of the time that went to frames that arrived. */
  readonly utilisation: number;
  /** The share of the frames that were given up after 16 collisions. */
  readonly abandoned: number;
  /** How many frames a station sends in a row, on average. */
  readonly run: number;
}

/** Runs the longest cable, on which every station always has another frame to send. */
export function saturate({ stations, frameLength }: Load, bitTimes: number, seed = 1): Saturation {
  const cable = createCable<Outgoing>(stations, LONGEST_CABLE, seed);
  const unit = { frame: new Uint8Array(frameLength) };
  let [sent, abandoned, runs, last] = [0, 0, 0, -1];
  const listener: CableListener<Outgoing> = {
    received: () => undefined,
    collided: () => undefined,
    concluded(station, _unit, status) {
      offer(cable, station, unit, listener);
      if (status !== 'transmitOK') return void abandoned++;
      sent++;
      if (station !== last) runs++;
      last = station;
    },
  };
  for (let station = 0; station < stations; station++) offer(cable, station, unit, listener);
  run(cable, bitTimes, listener);
  return {
    utilisation: (sent * frameLength * 8) / bitTimes,
    abandoned: abandoned / (sent + abandoned),
    run: sent / runs,
  };
}

/** Metcalfe and Boggs's estimate, in which each of Q stations tries each slot with the best chance, 1/Q. */
export function classicEstimate({ stations, frameLength }: Load): number {
  const acquisition = (1 - 1 / stations) ** (stations - 1);
  const slotsLost = (1 - acquisition) / acquisition;
  return (frameLength * 8) / (frameLength * 8 + slotsLost * SLOT_TIME);
}
