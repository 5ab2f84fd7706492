import { printable } from '@septet/core';
import type { Cause, Channel, Downward, Layer, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import { circuitService, type CircuitPrimitive, type PhConnect, type PhDisconnect } from '@septet/primitives/circuit';
import * as z from 'zod';
import { REATTEMPT_DELAY, reattemptsAfter } from './progress.ts';

const options = z.strictObject({
  reattempts: z
    .int()
    .min(0)
    .max(7)
    .default(7)
    .describe('The most repeated attempts. The call progress signal may allow fewer.'),
  t3a: z.number().min(100).default(6000).describe('Milliseconds that it waits for the network to answer a call.'),
  t3b: z.number().min(100).default(60_000).describe('Milliseconds that it waits after the signal 01 or 04.'),
  waitInQueue: z
    .boolean()
    .default(true)
    .describe('Waits for T3B rather than T3A after the signal 03, "connect when free".'),
});

export type X21Options = z.output<typeof options>;

interface Call {
  readonly upper: Channel;
  /** Absent between attempts. */
  lower: Channel | undefined;
  /** Of an outgoing call that is not yet through. */
  attempt: { readonly calledAddress: string; readonly cause: Cause; reattempts: number } | undefined;
}

interface CallControl {
  /** By either channel. */
  readonly calls: Map<Channel, Call>;
  /** When each address whose series has failed may be called again. */
  readonly paused: Map<string, number>;
}

export interface X21Types extends MachineTypes {
  config: X21Options;
  state: CallControl;
  fromAbove: Downward<CircuitPrimitive>;
  toAbove: Upward<CircuitPrimitive>;
  fromBelow: Upward<CircuitPrimitive>;
  toBelow: Downward<CircuitPrimitive>;
}

type Out = Outputs<X21Types>;

const CONNECT_WHEN_FREE = 3;
const LONG_WAIT_SIGNALS = [1, 4];

function dropCircuit({ calls }: CallControl, call: Call, out: Out): void {
  if (!call.lower) return;
  out.close(call.lower);
  calls.delete(call.lower);
  call.lower = undefined;
}

function end(control: CallControl, call: Call, out: Out, why?: PhDisconnect): void {
  if (call.lower) out.send(call.lower, { name: 'PH-DISCONNECT.request' });
  if (why) out.send(call.upper, { ...why, name: 'PH-DISCONNECT.indication' });
  dropCircuit(control, call, out);
  out.close(call.upper);
  out.stopTimer(call.upper);
  control.calls.delete(call.upper);
}

function dial({ calls }: CallControl, call: Call, out: Out): void {
  const { calledAddress = '', cause, reattempts = 0 } = call.attempt ?? {};
  call.lower = out.open(
    'lower',
    { name: 'PH-CONNECT.request', calledAddress, callingAddress: '' },
    { cause, retransmission: reattempts > 0 },
  );
  calls.set(call.lower, call);
  out.startTimer(call.upper, out.config.t3a);
}

function connect(control: CallControl, upper: Channel, { calledAddress }: PhConnect, out: Out): void {
  const call: Call = { upper, lower: undefined, attempt: { calledAddress, cause: out.cause, reattempts: 0 } };
  for (const [address, until] of control.paused) if (until <= out.now) control.paused.delete(address);
  const until = control.paused.get(calledAddress);
  control.calls.set(upper, call);
  if (until === undefined) return dial(control, call, out);
  const seconds = Math.ceil((until - out.now) / 1000);
  end(control, call, out, {
    explanation: `Calls to "${printable(calledAddress)}" have failed. Call again in ${seconds} s.`,
  });
}

function cleared(control: CallControl, call: Call, why: PhDisconnect, out: Out): void {
  const { attempt } = call;
  dropCircuit(control, call, out);
  if (!attempt) return end(control, call, out, why);
  const { most, pause } = reattemptsAfter(why.signal ?? 0);
  if (attempt.reattempts++ < Math.min(most, out.config.reattempts)) return out.startTimer(call.upper, REATTEMPT_DELAY);
  if (pause > 0 && out.config.reattempts > 0) control.paused.set(attempt.calledAddress, out.now + pause);
  end(control, call, out, why);
}

function progress(call: Call, signal: number, out: Out): void {
  const patient = LONG_WAIT_SIGNALS.includes(signal) || (signal === CONNECT_WHEN_FREE && out.config.waitInQueue);
  if (call.attempt) out.startTimer(call.upper, patient ? out.config.t3b : out.config.t3a);
}

const machine: Machine<X21Types> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',
  create: () => ({ calls: new Map(), paused: new Map() }),

  fromAbove(control, primitive, out, upper) {
    if (primitive.name === 'PH-CONNECT.request') return connect(control, upper, primitive, out);
    const call = control.calls.get(upper);
    if (!call) return;
    if (out.neighbourLost) dropCircuit(control, call, out);
    if (primitive.name === 'PH-DISCONNECT.request') return end(control, call, out);
    if (call.attempt || !call.lower) return out.reject(`${primitive.name} came before the call was through`);
    out.send(call.lower, primitive);
    out.hold(upper, out.congested(call.lower));
  },

  fromBelow(control, primitive, out, lower) {
    if (primitive.name === 'PH-CONNECT.indication') {
      const call = { upper: out.open('upper', primitive), lower, attempt: undefined };
      return void control.calls.set(lower, call).set(call.upper, call);
    }
    const call = control.calls.get(lower);
    if (!call) return;
    if (out.neighbourLost) return cleared(control, call, { explanation: 'The exchange has gone.' }, out);
    if (primitive.name === 'PH-DISCONNECT.indication') return cleared(control, call, primitive, out);
    if (primitive.name === 'PH-PROGRESS.indication') progress(call, primitive.signal, out);
    if (primitive.name === 'PH-CONNECT.confirm') {
      call.attempt = undefined;
      out.stopTimer(call.upper);
    }
    out.send(call.upper, primitive);
    out.hold(lower, out.congested(call.upper));
  },

  onDrained({ calls }, channel, out) {
    const call = calls.get(channel);
    if (call?.lower) out.hold(channel === call.upper ? call.lower : call.upper, false);
  },

  onTimer(control, upper, out) {
    const call = control.calls.get(upper);
    if (call?.lower) end(control, call, out, { explanation: 'The call was not completed in time.' });
    else if (call) dial(control, call, out);
  },
};

export const x21Layer: Layer<X21Options, X21Types> = {
  name: 'x21',
  summary: 'Call control on a circuit-switched network, with the waits and repeated attempts of T.70 Annex C',
  offers: circuitService,
  needs: [{ services: [circuitService] }],
  transparent: false,
  options,
  configure: (given) => given,
  machine,
};
