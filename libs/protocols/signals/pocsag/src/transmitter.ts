import { EncodeError } from '@septet/core';
import type { Cause, Channel, Downward, Machine, MachineTypes, Outputs, Provenance, Upward } from '@septet/core';
import type { BitstreamPrimitive } from '@septet/primitives/bitstream';
import type { PagingPrimitive } from '@septet/primitives/paging';
import { callOf, type Call } from './call.ts';
import { createScheduler, hasWork, nextBatch, octetsOf, PREAMBLE, type Scheduler } from './scheduler.ts';
import type { CharacterSet } from './wire/text.ts';

interface QueuedCall extends Call {
  readonly channel: Channel;
  readonly cause: Cause;
}

interface Transmitter extends Scheduler<QueuedCall> {
  /** The preamble has been sent, and the last batch has not. */
  carrier: boolean;
  /** Of the message that the next batch will end. */
  lastCause: Cause;
  /** Of the next bit. Each transmission begins at random, so that a pager does not join the batches of two transmitters. */
  position?: number;
}

export interface TransmitterTypes extends MachineTypes {
  config: { readonly baud: number; readonly characterSet: CharacterSet; readonly queue: number };
  state: Transmitter;
  fromAbove: Downward<PagingPrimitive>;
  toAbove: Upward<PagingPrimitive>;
  toBelow: Downward<BitstreamPrimitive>;
}

/** It runs while bits are on the air. */
const AIR_TIME = 'air time';

function transmit(
  state: Transmitter,
  octets: Uint8Array,
  out: Outputs<TransmitterTypes>,
  provenance?: Provenance,
): void {
  const count = 8 * octets.length;
  const { carrier, position } = state;
  out.down({ name: 'BITS.request', octets, count, rate: out.config.baud, last: !carrier, position }, provenance);
  if (position !== undefined) state.position = (position + count) >>> 0;
  out.startTimer(AIR_TIME, (1000 * count) / out.config.baud);
}

export const transmitter: Machine<TransmitterTypes> = {
  scope: 'entity',
  stateVersion: 1,
  create: () => ({ ...createScheduler(), carrier: false, lastCause: null }),

  fromAbove(state, primitive, out, channel) {
    if (primitive.name === 'PAGE-CANCEL.request') {
      state.waiting = state.waiting.filter((call) => call.channel !== channel);
      return out.close(channel);
    }
    try {
      if (state.waiting.length >= out.config.queue)
        throw new EncodeError(`${out.config.queue} calls are waiting already.`);
      const call = callOf({ ...primitive, characterSet: out.config.characterSet });
      state.waiting.push({ ...call, channel, cause: out.cause });
      if (!out.timerRunning(AIR_TIME)) out.startTimer(AIR_TIME, 0);
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      out.reject(error.message);
      out.close(channel);
    }
  },

  onTimer(state, _timer, out) {
    if (!state.carrier) {
      state.carrier = hasWork(state);
      state.position = Math.floor(out.random() * 2 ** 32);
      if (state.carrier) transmit(state, PREAMBLE, out, { cause: state.waiting[0]?.cause ?? null });
      return;
    }
    const { codewords, carried, completed } = nextBatch(state);
    const [cause = state.lastCause, ...links] = carried.map((call) => call.cause);
    state.carrier = hasWork(state);
    state.lastCause = state.afterMessage ? (carried.at(-1)?.cause ?? null) : null;
    transmit(state, octetsOf(codewords), out, { cause, links });
    for (const call of completed) {
      out.send(call.channel, { name: 'PAGE.confirm' }, { cause: call.cause });
      out.close(call.channel);
    }
  },

  describe: ({ carrier }) => (carrier ? 'transmitting' : 'silent'),
};
