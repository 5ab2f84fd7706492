import type { Cause, Channel, Downward, MachineTypes, Outputs, Queue, Upward } from '@septet/core';
import type { InquiryKind, RnamPrimitive } from '@septet/primitives/rnam';
import type { RpcnetPacketPrimitive, RpcnetSessionPrimitive } from '@septet/primitives/rpcnet';
import type { Address, Directory, RnamRequest } from '@septet/rpcnet/codecs/piu';
import type { BindMessage, MailMessage, Message } from './wire/message.ts';

export interface ServicesConfig extends Directory {
  /** The nodes that have a host. */
  readonly hosts: readonly number[];
  readonly maxUnits: number;
  readonly maxPorts: number;
  readonly maxLength: number;
  readonly window: number;
  readonly resendInterval: number;
  readonly requestTimeout: number;
}

export interface Outgoing {
  readonly message: Message;
  readonly cause: Cause;
}

/** The permanent session with one other manager (4.3.3). */
export interface Peer {
  readonly node: number;
  restart: number;
  /** The restart number before this one. Packets that still bear it are ignored for a while. */
  retired?: { readonly restart: number; readonly until: number };
  /** It has shown that it knows this manager's restart number, so both count from the same start. */
  synchronized: boolean;
  /** The number of the first of `unacknowledged`. */
  edge: number;
  readonly unacknowledged: Outgoing[];
  readonly waiting: Queue<Outgoing>;
  /** The first PIU that has not arrived; and those after it that have. */
  expected: number;
  readonly early: Set<number>;
  /** The left edge that the last status gave. */
  announced: number;
}

/** The other end of a session, or of one that is being set up. */
export interface Partner {
  readonly node: number;
  readonly application: string;
  address: Address;
  maxLength: number;
  window: number;
}

/** The primary's BIND. Messages are not delivered in order, so others may overtake the answer to it. */
export interface Attempt {
  readonly message: BindMessage;
  readonly cause: Cause;
  /** The partner has broadcast an INVITE since the BIND was sent. */
  invited: boolean;
  /** The terminations at the partner's host that have unbound since then. */
  readonly unbound: Set<Address>;
}

/** What a pending MAIL or INQUIRE waits for. */
export type Errand =
  | { readonly kind: 'mailbox'; readonly box: string }
  | { readonly kind: 'receipt' | InquiryKind; readonly node: number; readonly ticket: number };

export interface LogicalUnit {
  /** The internal address (4.3.1). */
  readonly number: number;
  readonly channel: Channel;
  readonly application: string;
  readonly password: string;
  readonly breakLength: number;
  readonly maxLength: number;
  /** Figure 20. `activating` is the moment in which the Session Handler takes over. */
  state: 'idle' | 'bindRequest' | 'bindWaiting' | 'invite' | 'binding' | 'activating' | 'active';
  /** The one request that has not been confirmed; and how many CANCELs the Session Handler has yet to confirm. */
  pending?: RnamRequest['name'];
  cancels: number;
  errand?: Errand;
  /** The number of its logical channel termination, or 0. */
  termination: number;
  partner?: Partner;
  bind?: Attempt;
  requiresMessage: boolean;
  /** While activating: the text of the BIND RESPONSE; for a secondary that takes no bind message, of the BIND. */
  text: Uint8Array;
  /** Its connection to the Session Handler. */
  session?: Channel;
  lastBiu: number;
  lastPiu: number;
  lastReceived: number;
}

/** What the Measurement Service collects (4.3). Octets are those of request units. */
export interface Measurements {
  sessionsOpened: number;
  sessionsFailed: number;
  bindsRefused: number;
  lettersSent: number;
  lettersDelivered: number;
  octetsSent: number;
  octetsReceived: number;
}

export interface OperatorMessage {
  readonly host: string;
  readonly application: string;
  readonly text: string;
  /** Milliseconds since 1970. */
  readonly date: number;
}

export interface Manager {
  readonly switchPort: string;
  readonly sessionPort: string;
  /** Absent until it has been saved. */
  restart?: number;
  /** The switch has answered. */
  attached: boolean;
  shutDown: boolean;
  /** To each node that can be reached. */
  distances: Map<number, number>;
  readonly peers: Map<number, Peer>;
  /** By the application's channel; and by the channel to the Session Handler. */
  readonly units: Map<Channel, LogicalUnit>;
  readonly sessions: Map<Channel, LogicalUnit>;
  lastTermination: number;
  lastTicket: number;
  readonly measurements: Measurements;
  /** The octets exchanged in this second of the clock, and in the one before. */
  readonly traffic: { second: number; octets: number; before: number };
  readonly operatorMessages: OperatorMessage[];
  /** The driver keeps them on disk. */
  keepsMessages?: boolean;
}

export interface ServicesTypes extends MachineTypes {
  config: ServicesConfig;
  state: Manager;
  fromAbove: Downward<RnamPrimitive>;
  toAbove: Upward<RnamPrimitive>;
  fromBelow: Upward<RpcnetPacketPrimitive | RpcnetSessionPrimitive>;
  toBelow: Downward<RpcnetPacketPrimitive | RpcnetSessionPrimitive>;
  effect: RestartEffect | KeepEffect;
  /** A driver that keeps the operator's messages gives them when it starts. No other is asked to keep any. */
  result:
    | { readonly restart: number; readonly problem?: string; readonly messages?: readonly OperatorMessage[] }
    | { readonly messages: readonly OperatorMessage[] }
    | { readonly kept: KeepEffect['receipt']; readonly problem?: string };
}

/** Saves and returns the restart number after the one that is saved; if none is, `first`. */
interface RestartEffect {
  readonly first: number;
}

/** Saves the operator's messages. The receipt for the latest is given back, to be sent. */
interface KeepEffect {
  readonly keep: readonly OperatorMessage[];
  readonly receipt: { readonly node: number; readonly restart: number; readonly letter: MailMessage } | null;
}

export type Out = Outputs<ServicesTypes>;

/** What every procedure of the manager works with. */
export interface Context {
  readonly manager: Manager;
  readonly out: Out;
}
