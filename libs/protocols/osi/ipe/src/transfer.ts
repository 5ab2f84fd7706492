import { EMPTY, type Provenance } from '@septet/core';
import type { Outcome } from '@septet/primitives/adaptor';
import { transmit, type Call, type Out, type State } from './call.ts';
import { pathFor } from './negotiation.ts';
import { characterMask, type Parameters } from './wire/block.ts';
import { leadingSignal, sequence } from './wire/octets.ts';

/** Frames follow one another without a pause. A state that waits for the peer repeats its own this often. */
const FRAME_REPEAT = 250;
const WAITING_STATES = new Set<State>([
  'awaitingDataSync',
  'defaultExchange',
  'ipeDefaultExchange',
  'awaitingExchangeSync',
  'awaitingResync',
  'noExchange',
  'awaitingReentry',
]);

export function repeatStatus(call: Call, out: Out): void {
  transmit(call, call.state === 'awaitingReentry' ? sequence('IDLE') : EMPTY, out);
  if (WAITING_STATES.has(call.state)) out.startTimer('frames', FRAME_REPEAT);
  else out.stopTimer('frames');
}

export function enter(call: Call, state: State, out: Out): void {
  call.state = state;
  repeatStatus(call, out);
}

function asCharacters({ settings }: Call, octets: Uint8Array): Uint8Array {
  const mask = characterMask(settings.format);
  return mask === 0xff ? octets : octets.map((octet) => octet & mask);
}

export function sendData(call: Call, userData: Uint8Array, out: Out, provenance?: Provenance): void {
  if (call.state === 'dataTransfer') return transmit(call, userData, out, provenance);
  if (call.state === 'loopback' || call.state === 'inactive') return out.drop('maintenance');
  call.waiting.push({ userData, cause: out.cause });
  out.hold('upper', true);
}

export function receiveData(call: Call, octets: Uint8Array, out: Out): void {
  if (octets.length === 0) return;
  const straggler = call.settling && leadingSignal(octets);
  if (straggler === 'FILL' || straggler === 'XSTART') return;
  call.settling = false;
  if (call.state !== 'loopback') return out.up({ name: 'TA-DATA.indication', userData: asCharacters(call, octets) });
  transmit(call, call.settings.loop === 'r' ? asCharacters(call, octets) : octets, out);
  out.hold('lower', out.congested('lower'));
}

function report(call: Call, out: Out): void {
  const { owed, settings, callingAddress, origin: cause } = call;
  if (owed !== 'TA-CONNECT.indication') {
    out.up({ name: owed, settings }, { cause });
  } else if (call.state === 'loopback') {
    // The equipment behind a looped adaptor is not disturbed.
    return;
  } else {
    out.up({ name: owed, callingAddress, settings }, { cause });
  }
  call.hasUser = true;
  call.owed = 'TA-EXCHANGE.indication';
}

/** Enters state 4, or state 11 if the peer asked for a loop. */
export function beginTransfer(call: Call, out: Out): void {
  const looped = call.serving && call.settings.loop !== 'none';
  for (const timer of ['T1', 'T2', 'half T2']) out.stopTimer(timer);
  if (looped && call.maintenance?.timed) out.startTimer('T3', out.config.t3);
  enter(call, looped ? 'loopback' : 'dataTransfer', out);
  report(call, out);
  out.hold('upper', false);
  for (const { userData, cause } of call.waiting.splice(0)) sendData(call, userData, out, { cause });
}

/** 8.2, 8.3.2 and 8.6: a timer has expired, or there is no exchange. The call goes on. */
export function useDefaults(call: Call, outcome: Outcome, out: Out): void {
  call.settings = { ...out.config.defaults, outcome, flowControl: false, loop: 'none' };
  out.count(outcome);
  beginTransfer(call, out);
}

/** 8.3.3 and 8.4. */
export function succeed(call: Call, { rate, format }: Parameters, out: Out): void {
  const flowControl = out.config.flowControl && (call.exchange.theirs?.flowControl ?? false);
  const path = pathFor(rate);
  const resynchronize = path.framed && (!call.path.framed || path.channel !== call.path.channel);
  call.settings = { outcome: 'agreed', rate, format, flowControl, loop: call.maintenance?.loop ?? 'none' };
  call.own = { rate, format };
  call.reentry = true;
  call.settling = !path.framed;
  call.path = path;
  out.count('agreed');
  if (!resynchronize) return beginTransfer(call, out);
  for (const timer of ['T2', 'half T2']) out.stopTimer(timer);
  out.startTimer('T1', out.config.t1);
  enter(call, 'awaitingResync', out);
}
