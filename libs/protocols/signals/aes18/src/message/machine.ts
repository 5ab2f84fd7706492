import { CommandError, EncodeError } from '@septet/core';
import type { Channel, Downward, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import type { FramingPrimitive, MessagePart, MessagingPrimitive, Selection } from '@septet/primitives/aes18';
import { descriptionAddressOf, labelOf, type Profile } from '../address-plan.ts';
import { encodeCharacters, showMessage } from '../applications.ts';
import { readPacket, streamOf } from '../wire/packet.ts';
import { abandon, createReassembler, reassemble, reportDamage, type Outcome, type Reassembler } from './reassembler.ts';
import { packetsOf, type Sender } from './sender.ts';

/** A line of the log that operators and the console see. */
export interface LoggedMessage {
  readonly number: number;
  readonly date: number;
  readonly address?: number;
  readonly extension?: number;
  readonly lost: boolean;
  readonly label: string;
  readonly text: string;
}

interface MessageLevel {
  readonly sender: Sender;
  readonly reassembler: Reassembler;
  readonly applications: Map<Channel, Selection>;
  /** Who is in the middle of a message, by stream. */
  readonly writers: Map<number, Channel>;
  /** The addresses that have been sent to, for their descriptions. */
  readonly used: Set<number>;
  readonly log: LoggedMessage[];
}

export interface MessageTypes extends MachineTypes {
  config: { readonly profile: Profile; readonly describeEvery?: number };
  state: MessageLevel;
  fromAbove: Downward<MessagingPrimitive>;
  toAbove: Upward<MessagingPrimitive>;
  fromBelow: Upward<FramingPrimitive>;
  toBelow: Downward<FramingPrimitive>;
}

type Out = Outputs<MessageTypes>;

/** The lowest priority sends a packet every half second, and a full channel may hold it back for several turns. */
const REASSEMBLY_LIMIT = 10_000;
const DAMAGE_LIMIT = 2000;
const LOG_LENGTH = 100;
const LOGGED_TEXT = 200;

function send(state: MessageLevel, part: MessagePart, out: Out): void {
  for (const packet of packetsOf(state.sender, part, out.config.profile))
    out.down({ name: 'PACKET.request', ...packet });
}

function deliver({ applications, log }: MessageLevel, outcomes: readonly Outcome[], out: Out): void {
  for (const outcome of outcomes) {
    const { address, extension } = outcome;
    const lost = outcome.name === 'MESSAGE-LOST.indication';
    const { label, text } = lost
      ? { label: 'lost', text: outcome.explanation }
      : showMessage({ ...outcome, data: outcome.data.subarray(0, LOGGED_TEXT) });
    log.push({ number: 1 + (log.at(-1)?.number ?? 0), date: out.date, address, extension, lost, label, text });
    if (log.length > LOG_LENGTH) log.shift();
    if (lost) out.count('lost messages');
    for (const [channel, { all, addresses }] of applications) {
      if (!all && (address === undefined ? addresses.length === 0 : !addresses.includes(address))) continue;
      // The channel cannot be slowed down for an application that does not read.
      if (out.congested(channel)) out.drop('application not reading');
      else out.send(channel, outcome);
    }
  }
}

function detach(state: MessageLevel, channel: Channel, out: Out): void {
  for (const [stream, writer] of state.writers) {
    if (writer !== channel) continue;
    state.writers.delete(stream);
    const abandoned = state.sender.get(stream);
    if (abandoned) abandoned.open = undefined;
  }
  state.applications.delete(channel);
  out.close(channel);
}

function request(state: MessageLevel, part: MessagePart, out: Out, channel: Channel): void {
  const stream = streamOf(part);
  try {
    if ((state.writers.get(stream) ?? channel) !== channel)
      throw new EncodeError('Another application is in the middle of a message for this address.');
    send(state, part, out);
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    return out.reject(error.message);
  }
  if (part.more) state.writers.set(stream, channel);
  else state.writers.delete(stream);
  state.used.add(part.address);
  out.hold(channel, out.congested('lower'));
}

/** 7.4.2: descriptions are repeated, so that a receiver that has just joined learns what the channel holds. */
function describeApplications(state: MessageLevel, out: Out): void {
  for (const address of out.congested('lower') ? [] : state.used) {
    const destination = descriptionAddressOf(address);
    if (destination.address === address || state.writers.has(streamOf(destination))) continue;
    send(
      state,
      { ...destination, priority: 0, repetition: 0, more: false, data: encodeCharacters(labelOf({ address })) },
      out,
    );
  }
}

export const messageLevel: Machine<MessageTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    out.down({ name: 'MULTIPLEXER-ATTACH.request' });
    if (out.config.describeEvery) out.startTimer('describe', out.config.describeEvery);
    return {
      sender: new Map(),
      reassembler: createReassembler(),
      applications: new Map(),
      writers: new Map(),
      used: new Set(),
      log: [],
    };
  },

  fromAbove(state, primitive, out, channel) {
    switch (primitive.name) {
      case 'APPLICATION-ATTACH.request':
        state.applications.set(channel, { all: primitive.all, addresses: primitive.addresses });
        return out.send(channel, { name: 'APPLICATION-ATTACH.confirm' });
      case 'MESSAGE.request':
        return request(state, primitive, out, channel);
      case 'APPLICATION-RELEASE.request':
        out.send(channel, { name: 'APPLICATION-RELEASE.confirm' });
        return detach(state, channel, out);
      case 'APPLICATION-ABORT.request':
        return detach(state, channel, out);
    }
  },

  fromBelow(state, primitive, out) {
    if (primitive.name === 'MULTIPLEXER-ABORT.indication') {
      // Whatever the multiplexer had not yet inserted is gone with it.
      for (const channel of state.applications.keys()) {
        out.send(channel, { name: 'APPLICATION-ABORT.indication' });
        detach(state, channel, out);
      }
      out.close('lower');
      return out.down({ name: 'MULTIPLEXER-ATTACH.request' });
    }
    const packet = primitive.name === 'PACKET.indication' ? readPacket(primitive.octets) : undefined;
    if (!packet) {
      if (state.reassembler.unexplained++ === 0) out.startTimer('damage', DAMAGE_LIMIT);
    } else if (packet.link !== 'system') {
      deliver(state, reassemble(state.reassembler, packet), out);
      if (state.reassembler.streams.get(streamOf(packet))?.partial)
        out.startTimer(String(streamOf(packet)), REASSEMBLY_LIMIT);
      else out.stopTimer(String(streamOf(packet)));
    }
  },

  onTimer(state, timer, out) {
    if (timer === 'damage') return deliver(state, reportDamage(state.reassembler), out);
    if (timer !== 'describe') return deliver(state, abandon(state.reassembler, Number(timer)), out);
    describeApplications(state, out);
    out.startTimer('describe', out.config.describeEvery ?? 0);
  },

  onDrained({ applications }, drained, out) {
    if (drained === 'lower') for (const channel of applications.keys()) out.hold(channel, false);
  },

  onCommand({ log }, { name }) {
    if (name !== 'messages') throw new CommandError('The message level takes the command messages.');
    return log;
  },
};
