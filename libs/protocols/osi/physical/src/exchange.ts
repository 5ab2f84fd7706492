import { portOf, printable, stationName } from '@septet/core';
import type { Cause, Channel, Downward, Layer, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import { circuitService, type CircuitPrimitive, type PhConnect, type PhData } from '@septet/primitives/circuit';
import * as z from 'zod';
import { transitOptions } from './options.ts';
import {
  admit,
  answer,
  createTransit,
  deliverDue,
  deliverInOrder,
  fateOf,
  reconfigured,
  type Transit,
} from './transit.ts';

const options = z.strictObject({
  circuits: z
    .int()
    .min(1)
    .max(1000)
    .default(1)
    .describe('Calls that one subscriber may have at a time: 1 with X.21, more with X.22.'),
  numbers: z
    .record(z.string(), z.string().regex(/^\d{1,15}$/, 'expected 1 to 15 digits'))
    .default({})
    .describe("Each host's number. By default 1001 for the first host, 1002 for the second."),
  ...transitOptions,
});

export type ExchangeOptions = z.output<typeof options>;

interface Subscriber {
  readonly port: string;
  readonly host: string;
  readonly number: string;
}

interface Parcel {
  readonly frame: Uint8Array;
  readonly channel: Channel;
  readonly primitive: Upward<CircuitPrimitive>;
  readonly cause: Cause;
}

interface End {
  readonly other: Channel;
  readonly called: boolean;
  through: boolean;
  /** When the last frame that it has sent arrives. */
  due?: number;
}

interface Exchange {
  readonly transit: Transit<Parcel>;
  readonly ends: Map<Channel, End>;
}

export interface ExchangeTypes extends MachineTypes {
  config: ExchangeOptions & { readonly subscribers: readonly Subscriber[] };
  state: Exchange;
  fromAbove: Downward<CircuitPrimitive>;
  toAbove: Upward<CircuitPrimitive>;
}

type Out = Outputs<ExchangeTypes>;

/** Call progress signals of X.21. */
const SIGNAL = {
  terminalCalled: 1,
  numberBusy: 21,
  notObtainable: 43,
  outOfOrder: 44,
  controlledNotReady: 45,
} as const;
const FIRST_DEFAULT_NUMBER = 1001;

function deliver({ channel, primitive, cause }: Parcel, out: Out): void {
  out.send(channel, primitive, { cause });
}

function clear(channel: Channel, out: Out, failure?: { signal: number; explanation: string }): void {
  out.send(channel, { name: 'PH-DISCONNECT.indication', ...failure });
  out.close(channel);
}

/** A number that the topology gives outranks the same one by default. The caller's own line is its own last resort. */
function subscriberAt(address: string, calling: Subscriber | undefined, { config }: Out): Subscriber | undefined {
  const named = config.subscribers.filter(({ host, number }) => host === address || number === address);
  const given = named.filter(({ host }) => config.numbers[host] === address);
  const candidates = given.length > 0 ? given : named;
  return candidates.find((each) => each !== calling) ?? candidates[0];
}

function connect({ ends, transit }: Exchange, caller: Channel, { calledAddress }: PhConnect, out: Out): void {
  const { subscribers, circuits } = out.config;
  const refuse = (signal: number, explanation: string): void => clear(caller, out, { signal, explanation });
  const engaged = (port: string): boolean => [...ends.keys()].filter((end) => portOf(end) === port).length >= circuits;
  const calling = subscribers.find(({ port }) => port === portOf(caller));
  const called = subscriberAt(calledAddress, calling, out);
  if (!called) {
    const others = subscribers.filter((each) => each !== calling).map(({ host }) => host);
    return refuse(
      SIGNAL.notObtainable,
      `"${printable(calledAddress.slice(0, 64))}" is not obtainable. Call one of: ${others.join(', ')}.`,
    );
  }
  if (transit.faults.cut) return refuse(SIGNAL.outOfOrder, 'The exchange is out of order.');
  if (engaged(portOf(caller))) return refuse(SIGNAL.numberBusy, 'The calling line is busy. Call again later.');
  if (engaged(called.port)) return refuse(SIGNAL.numberBusy, `"${called.host}" is busy. Call again later.`);
  const other = out.open(called.port, {
    name: 'PH-CONNECT.indication',
    calledAddress: called.host,
    callingAddress: calling?.host ?? '',
  });
  ends
    .set(caller, { other, called: false, through: false })
    .set(other, { other: caller, called: true, through: false });
  out.send(caller, { name: 'PH-PROGRESS.indication', signal: SIGNAL.terminalCalled });
}

function carry({ transit }: Exchange, sender: Channel, end: End, data: PhData, out: Out): void {
  const channel = end.other;
  if (!admit(transit, data.frame, out)) return;
  for (const { octets: frame, delay } of fateOf(transit, data.frame, out) ?? [{ octets: data.frame, delay: 0 }]) {
    const parcel: Parcel = {
      frame,
      channel,
      primitive: { ...data, name: 'PH-DATA.indication', frame },
      cause: out.cause,
    };
    if (delay > 0 || transit.held > 0) end.due = deliverInOrder(transit, out.now + delay, end.due, parcel, out);
    else deliver(parcel, out);
  }
  out.hold(sender, out.congested(channel));
}

function disconnect({ ends, transit }: Exchange, channel: Channel, end: End, out: Out): void {
  ends.delete(channel);
  ends.delete(end.other);
  out.close(channel);
  if (end.called && !end.through) {
    const signal = out.neighbourLost ? SIGNAL.outOfOrder : SIGNAL.controlledNotReady;
    return clear(end.other, out, { signal, explanation: 'The called terminal is not ready.' });
  }
  if (end.through && out.neighbourLost) {
    return clear(end.other, out, { signal: SIGNAL.outOfOrder, explanation: 'The other terminal is out of order.' });
  }
  // The clear must not overtake data that is on its way.
  const wait = Math.max(transit.faults.delay, (end.due ?? 0) - out.now);
  if (transit.held > 0) out.startTimer(`clear ${end.other}`, wait + 1);
  else clear(end.other, out);
}

const machine: Machine<ExchangeTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',
  create: (out) => ({ transit: createTransit(out), ends: new Map() }),

  reconfigure({ transit, ends }, _before, out) {
    reconfigured(transit, out);
    return [...ends.keys()].every((end) => out.ports.some(({ name }) => name === portOf(end)));
  },

  fromAbove(exchange, primitive, out, channel) {
    if (primitive.name === 'PH-CONNECT.request') return connect(exchange, channel, primitive, out);
    const end = exchange.ends.get(channel);
    if (!end) return;
    if (primitive.name === 'PH-DISCONNECT.request') return disconnect(exchange, channel, end, out);
    if (primitive.name === 'PH-DATA.request' && end.through) return carry(exchange, channel, end, primitive, out);
    if (primitive.name === 'PH-DATA.request' || !end.called || end.through)
      return out.reject(`${primitive.name} is out of turn`);
    end.through = (exchange.ends.get(end.other) as End).through = true;
    out.send(end.other, { name: 'PH-CONNECT.confirm' });
  },

  onDrained({ ends }, channel, out) {
    const end = ends.get(channel);
    if (end) out.hold(end.other, false);
  },

  onTimer({ transit }, timer, out) {
    const [, channel] = timer.split(' ');
    if (channel) clear(channel, out);
    else deliverDue(transit, out, (parcel) => deliver(parcel, out));
  },

  onCommand: ({ transit, ends }, command) => answer(transit, command, { calls: ends.size / 2 }),
};

export const exchangeLayer: Layer<ExchangeOptions, ExchangeTypes> = {
  name: 'exchange',
  summary: 'A circuit-switched data network or a telephone network, with faults',
  medium: { kind: 'medium', maxStations: 256 },
  offers: circuitService,
  needs: [],
  options,
  machine,

  configure(given, site) {
    const subscribers = site.self.above.map((station) => ({
      port: site.portTo?.(station) ?? stationName(station),
      host: station.host,
      number: given.numbers[station.host] ?? String(FIRST_DEFAULT_NUMBER + station.hostIndex),
    }));
    const stranger = Object.keys(given.numbers).find((name) => !subscribers.some(({ host }) => host === name));
    if (stranger) site.refuse(`"${stranger}" is not a host on this exchange.`, 'numbers');
    return { ...given, subscribers };
  },
};
