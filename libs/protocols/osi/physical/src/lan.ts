import type { Arrival, Cause, Downward, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import { SHORTEST_FRAME } from '@septet/osi/codecs/ethernet';
import type { PhysicalPrimitive } from '@septet/primitives/physical';
import { nextTime } from './agenda.ts';
import { createCable, offer, passUncontended, run, type Cable, type CableListener } from './csma/cable.ts';
import { roll } from './dice.ts';
import type { TransitConfig } from './options.ts';
import { admit, answer, ARRIVAL_TIMER, createTransit, deliverAt, deliverDue } from './transit.ts';
import { fateOf, occupy, reconfigured, vacate, type Transit } from './transit.ts';
import { fromDatagram, toDatagram, type UdpConfig, type UdpEffect, type UdpResult } from './udp-link.ts';

export interface MediumConfig extends TransitConfig {
  readonly bitRate?: number | undefined;
  readonly length: number;
  readonly dribble: number;
  readonly udp?: UdpConfig;
}

/** A frame that a station has offered. Stations are numbered like the ports, and the UDP link comes last. */
interface Offer {
  readonly frame: Uint8Array;
  readonly sender: number;
  readonly cause: Cause;
  readonly fate: readonly Arrival[] | undefined;
  readonly excessBits: number;
  /** For the trace. */
  remark?: string;
}

interface Parcel {
  readonly frame: Uint8Array;
  readonly receiver: number;
  readonly offered: Offer;
}

interface Lan {
  readonly transit: Transit<Parcel>;
  readonly cable: Cable<Offer>;
  /** Without a bit rate: the frames that have arrived together, and are about to contend. */
  together: Offer[];
  readonly contention: { collisions: number; excessiveCollisions: number };
  /** When the bit clock started, in milliseconds. */
  readonly epoch: number;
  /** The last failure of the UDP link, which is logged once however many frames it stops. */
  udpFailure: string;
}

export interface MediumTypes extends MachineTypes {
  config: MediumConfig;
  state: Lan;
  fromAbove: Downward<PhysicalPrimitive>;
  toAbove: Upward<PhysicalPrimitive>;
  effect: UdpEffect;
  result: UdpResult;
}

type Out = Outputs<MediumTypes>;

const CLOCK_TIMER = 'bit clock';

function indicate(frame: Uint8Array, receiver: number, offered: Offer, out: Out): void {
  const port = out.ports[receiver];
  if (!port) {
    const datagram = toDatagram(frame);
    return datagram ? out.perform({ datagram }, offered) : out.drop('frameCheckError');
  }
  const { excessBits, sender } = offered;
  let indication: Upward<PhysicalPrimitive> = { name: 'PH-DATA.indication', frame };
  if (excessBits > 0) indication = { ...indication, excessBits };
  if (sender === out.ports.length) indication = { ...indication, external: true };
  out.send(port.name, indication, offered);
}

function receive(lan: Lan, frame: Uint8Array, receiver: number, offered: Offer, out: Out): void {
  if (!offered.fate) return indicate(frame, receiver, offered, out);
  for (const { octets, delay } of offered.fate) {
    if (delay > 0) deliverAt(lan.transit, out.now + delay, { frame: octets, receiver, offered }, out);
    else indicate(octets, receiver, offered, out);
  }
}

function listen(lan: Lan, out: Out): CableListener<Offer> {
  return {
    received(receiver, frame, offered) {
      if (!lan.transit.faults.cut) receive(lan, frame, receiver, offered, out);
    },
    concluded(_station, { frame }, status) {
      vacate(lan.transit, frame);
      if (status === 'transmitOK') return;
      lan.contention.excessiveCollisions++;
      out.drop(status);
    },
    collided(station, offered) {
      lan.contention.collisions++;
      out.count('collisions');
      // Without a bit rate a collision costs no time, and would only crowd the ladder.
      if (!out.config.bitRate) return;
      const attempts = lan.cable.taps[station]?.station.attempts;
      offered.remark = attempts === 1 ? 'after a collision' : `after ${attempts} collisions`;
    },
  };
}

/** Brings the bit clock up to real time, offers a frame if there is one, and waits for what the cable does next. */
function keepTime(lan: Lan, bitRate: number, out: Out, offered?: Offer): void {
  const { cable, epoch } = lan;
  const listener = listen(lan, out);
  const now = Math.floor(((out.now - epoch) * bitRate) / 1000);
  // The timer was set for the first happening, which rounding may leave a bit time in the future.
  run(cable, offered ? now : Math.max(now, nextTime(cable.agenda)), listener);
  if (offered) offer(cable, offered.sender, offered, listener);
  const next = nextTime(cable.agenda);
  if (next < Infinity) out.startTimer(CLOCK_TIMER, Math.max(0, epoch + (next * 1000) / bitRate - out.now));
}

function carryUncontended(lan: Lan, offers: readonly Offer[], out: Out): void {
  const stations = lan.cable.taps.length;
  for (const offered of offers) {
    const { frame, sender } = offered;
    vacate(lan.transit, frame);
    passUncontended(lan.cable, frame);
    for (let receiver = 0; receiver < stations; receiver++) {
      if (receiver !== sender) receive(lan, frame, receiver, offered, out);
    }
  }
}

/**
 * Without a bit rate a station's backlog takes no real time, so it can be longer than any backoff and would starve
 * the others into losing frames. Stations therefore contend in rounds, with one frame each.
 */
function carryTogether(lan: Lan, out: Out): void {
  const offers = lan.together;
  lan.together = [];
  if (offers.every(({ sender }) => sender === offers[0]?.sender)) return carryUncontended(lan, offers, out);

  const bySender = lan.cable.taps.map((): Offer[] => []);
  for (const offered of offers.reverse()) bySender[offered.sender]?.push(offered);
  const listener = listen(lan, out);
  let backlogs = bySender.filter((backlog) => backlog.length > 0);
  for (; backlogs.length > 1; backlogs = backlogs.filter((backlog) => backlog.length > 0)) {
    for (const offered of backlogs.flatMap((backlog) => backlog.pop() ?? [])) {
      offer(lan.cable, offered.sender, offered, listener);
    }
    run(lan.cable, Infinity, listener);
  }
  carryUncontended(lan, backlogs.flat().reverse(), out);
}

const stationsOf = (out: Out): number => out.ports.length + (out.config.udp ? 1 : 0);

function createLan(out: Out): Lan {
  const transit = createTransit<Parcel>(out);
  const cable = createCable<Offer>(stationsOf(out), out.config.length, Math.floor(roll(transit.dice) * 2 ** 32));
  const contention = { collisions: 0, excessiveCollisions: 0 };
  return { transit, cable, together: [], contention, epoch: out.now, udpFailure: '' };
}

/** A hand-off to a replica with other options or stations lays a new cable, and what was on the old one is lost. */
function followTopology(lan: Lan, out: Out): void {
  if (!reconfigured(lan.transit, out) && lan.cable.taps.length === stationsOf(out)) return;
  const { faults, statistics } = lan.transit;
  const laid = createLan(out);
  Object.assign(lan, laid, { transit: { ...laid.transit, faults, statistics }, contention: lan.contention });
  out.stopTimer(CLOCK_TIMER);
  out.stopTimer(ARRIVAL_TIMER);
}

function transmit(lan: Lan, sender: number, frame: Uint8Array, out: Out): void {
  followTopology(lan, out);
  const { transit } = lan;
  const { bitRate, buffer, dribble } = out.config;
  if (frame.length < SHORTEST_FRAME) return out.drop('fragment');
  if (transit.held >= buffer && !bitRate) carryTogether(lan, out);
  if (!admit(transit, frame, out)) return;
  const fate = fateOf(transit, frame, out);
  const excessBits = dribble > 0 && roll(transit.dice) < dribble ? 1 + Math.floor(roll(transit.dice) * 7) : 0;
  const offered = { frame, sender, cause: out.cause, fate, excessBits };
  occupy(transit, frame);
  if (bitRate) keepTime(lan, bitRate, out, offered);
  else if (lan.together.push(offered) === 1) out.startTimer(CLOCK_TIMER, 0);
}

/** A cable, with the medium management sublayer of every station on it. */
export const lanMachine: Machine<MediumTypes> = {
  scope: 'entity',
  stateVersion: 1,

  create: createLan,

  reconfigure(lan, _before, out) {
    followTopology(lan, out);
    return true;
  },

  fromAbove(lan, { frame }, out, channel) {
    const sender = out.ports.findIndex(({ name }) => name === channel);
    transmit(lan, sender, frame, out);
  },

  onTimer(lan, timer, out) {
    if (timer === ARRIVAL_TIMER) {
      deliverDue(lan.transit, out, ({ frame, receiver, offered }) => indicate(frame, receiver, offered, out));
    } else if (out.config.bitRate) {
      keepTime(lan, out.config.bitRate, out);
    } else {
      carryTogether(lan, out);
    }
  },

  onResult(lan, result, out) {
    if (result.kind === 'received') {
      const frame = fromDatagram(result.datagram);
      if (frame) transmit(lan, out.ports.length, frame, out);
      else out.drop('fragment');
    } else if (result.kind === 'failed') {
      out.drop('udp');
      if (result.reason !== lan.udpFailure) out.warn(result.reason);
      lan.udpFailure = result.reason;
    }
  },

  onCommand(lan, command, out) {
    followTopology(lan, out);
    return answer(lan.transit, command, { ...lan.contention, bitTimes: lan.cable.now });
  },
};
