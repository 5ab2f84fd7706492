import type { Cause, Channel, Downward, MachineTypes, Outputs, Upward } from '@septet/core';
import type { PhysicalPrimitive } from '@septet/primitives/physical';
import type { NchLink, NchUser, RpcnetLinkPrimitive } from '@septet/primitives/rpcnet';
import type { Directory } from '@septet/rpcnet/codecs/piu';
import { createReceiver, createTransmitter, type Receiver, type Transmitter } from './channels.ts';

export interface LinkConfig extends Directory {
  readonly helloInterval: number;
  readonly linkTimeout: number;
  readonly probeInterval: number;
  readonly queueLimit: number;
  readonly softwareLevel: number;
}

/** What a link has carried since its handler started. */
export interface LinkStatistics {
  sent: number;
  resent: number;
  received: number;
  damaged: number;
}

/** All that starts afresh each time a link is synchronized. */
export interface Conversation {
  readonly transmitter: Transmitter;
  readonly receiver: Receiver;
  /** The neighbour has not yet been told of the state of the receiver. */
  acknowledgementOwed: boolean;
  /** How long to wait for an acknowledgement before asking for one. */
  patience: number;
  /** UPN: the number of the last routing update sent; and LUPR, as the neighbour echoes it. */
  updateSent: number;
  updateEchoed: number;
  /** The next routing update, while it waits for a channel. A later one takes its place. */
  updateOwed?: { readonly distances: readonly number[]; readonly cause: Cause };
  updateReceived: number;
  distances: readonly number[];
  /** When the link became active, as a date, and the octets of the packets since. */
  usage?: { readonly openedAt: number; sent: number; received: number };
}

export interface Link {
  /** The name of the line, and of its port. */
  readonly name: string;
  /** LINKID. */
  readonly number: number;
  state: 'stopped' | 'starting' | 'prepared' | 'active';
  /** The operator has not deactivated it. */
  enabled: boolean;
  neighbour: number;
  /** Why the neighbour's last status was refused. */
  refusal?: string;
  /** Hello intervals since a sound block arrived. Counting them, not the time, forgives a pause of this process. */
  silence: number;
  /** A block has been sent in this Hello interval. */
  spoken: boolean;
  conversation: Conversation;
  readonly statistics: LinkStatistics;
  /** How often it has ceased to be active. */
  failures?: number;
}

export interface Handler {
  readonly links: Map<string, Link>;
  readonly users: Partial<Record<NchUser, Channel>>;
}

export interface LinkTypes extends MachineTypes {
  config: LinkConfig;
  state: Handler;
  fromAbove: Downward<RpcnetLinkPrimitive>;
  toAbove: Upward<RpcnetLinkPrimitive>;
  fromBelow: Upward<PhysicalPrimitive>;
  toBelow: Downward<PhysicalPrimitive>;
}

export type Out = Outputs<LinkTypes>;

export function createConversation(config: LinkConfig): Conversation {
  return {
    transmitter: createTransmitter(),
    receiver: createReceiver(),
    acknowledgementOwed: false,
    patience: config.probeInterval,
    updateSent: 0,
    updateEchoed: 0,
    updateReceived: 0,
    distances: [],
  };
}

export function createLink(name: string, number: number, config: LinkConfig): Link {
  return {
    name,
    number,
    state: 'stopped',
    enabled: true,
    neighbour: 0,
    silence: 0,
    spoken: false,
    conversation: createConversation(config),
    statistics: { sent: 0, resent: 0, received: 0, damaged: 0 },
  };
}

export function describeLink({ name, neighbour, conversation }: Link): NchLink {
  return { link: name, neighbour, distances: conversation.distances };
}

export function tell(handler: Handler, user: NchUser, primitive: LinkTypes['toAbove'], out: Out, cause?: Cause): void {
  const channel = handler.users[user];
  if (channel) out.send(channel, primitive, cause === undefined ? undefined : { cause });
}
