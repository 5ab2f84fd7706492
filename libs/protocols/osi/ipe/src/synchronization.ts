import { step, type StateTable } from '@septet/core';
import type { Framing, PhData } from '@septet/primitives/circuit';
import { type Call, type Out } from './call.ts';
import { beginExchange, receiveSignals } from './exchange.ts';
import { initialPath, IPE_RATES } from './negotiation.ts';
import { beginTransfer, enter, receiveData, useDefaults } from './transfer.ts';
import { leadingSignal } from './wire/octets.ts';

/** The S and X bits of frames that have arrived, and their data. */
interface Status {
  readonly name: 'OFF OFF' | 'OFF ON' | 'ON OFF' | 'ON ON';
  readonly octets: Uint8Array;
}

const bypass = (call: Call, _status: Status, out: Out): void => useDefaults(call, 'bypassed', out);
const exchange = (call: Call, _status: Status, out: Out): void => beginExchange(call, call.caller, out);
const resynchronized = (call: Call, _status: Status, out: Out): void => beginTransfer(call, out);

/** 8.8: the peer has asked to re-enter the exchange. */
function reenter(call: Call, { octets }: Status, out: Out): void {
  if (!call.reentry || leadingSignal(octets) !== 'IDLE') return;
  call.maintenance = undefined;
  call.serving = false;
  call.origin = out.cause;
  out.stopTimer('T3');
  out.startTimer('T1', out.config.t1);
  beginExchange(call, false, out);
}

/** 8.2, 8.4, 8.6 and 8.8: what the status bits do in each state. */
const table: StateTable<Call, Status, Out> = {
  null: {},
  inactive: {},
  awaitingDataSync: {
    'OFF OFF': (call, _status, out) => enter(call, 'defaultExchange', out),
    'OFF ON': (call, _status, out) => enter(call, 'defaultExchange', out),
    'ON ON': bypass,
  },
  defaultExchange: { 'ON ON': bypass },
  awaitingExchangeSync: {
    'OFF OFF': (call, _status, out) => enter(call, 'ipeDefaultExchange', out),
    'OFF ON': exchange,
    'ON ON': bypass,
  },
  ipeDefaultExchange: { 'OFF ON': exchange, 'ON ON': bypass },
  parameterExchange: { 'ON ON': bypass },
  awaitingResync: { 'OFF OFF': (call, _status, out) => enter(call, 'noExchange', out), 'ON ON': resynchronized },
  noExchange: { 'ON ON': resynchronized },
  dataTransfer: { 'OFF ON': reenter },
  loopback: { 'OFF ON': reenter },
  awaitingReentry: {
    'OFF ON'(call, { octets }, out) {
      if (leadingSignal(octets) === 'IDLE') beginExchange(call, true, out);
    },
  },
};

/** Leaves state 1 on the present channel. Without frames there is nothing to synchronize. */
export function synchronize(call: Call, out: Out): void {
  if (call.path.framed) enter(call, out.config.exchange ? 'awaitingExchangeSync' : 'awaitingDataSync', out);
  else if (out.config.exchange) beginExchange(call, call.caller, out);
  else useDefaults(call, 'bypassed', out);
}

/** 8.2: the called adaptor may move to the other's IPE rate in the first half of T2, and the caller in the second. */
export function hunt(call: Call, out: Out): void {
  const { foreign, caller } = call;
  if (!foreign || !out.config.hunt || !out.timerRunning('T2') || out.timerRunning('half T2') === caller) return;
  if (foreign.framing && !IPE_RATES.has(foreign.framing.channel)) return;
  call.foreign = undefined;
  call.path = initialPath(foreign.framing?.channel ?? 64);
  synchronize(call, out);
}

function onPath({ path }: Call, framing: Framing | undefined): boolean {
  return path.framed ? framing?.channel === path.channel : framing === undefined;
}

export function receiveUnit(call: Call, { frame: octets, framing }: PhData, out: Out): void {
  call.foreign = onPath(call, framing) ? undefined : { framing };
  hunt(call, out);
  if (!onPath(call, framing)) return out.drop('other channel');
  if (framing)
    step(table, call, { name: `${framing.s ? 'ON' : 'OFF'} ${framing.x ? 'ON' : 'OFF'}`, octets } as Status, out);
  if (call.state === 'parameterExchange') return receiveSignals(call, octets, out);
  const flowing = call.state === 'dataTransfer' || call.state === 'loopback' || call.state === 'awaitingReentry';
  if (flowing && (framing?.s ?? true)) receiveData(call, octets, out);
}
