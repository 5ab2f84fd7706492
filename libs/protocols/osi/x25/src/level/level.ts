import { emptyQueue } from '@septet/core';
import type { Cause, Channel, Downward, MachineTypes, Outputs, Provenance, Queue, Upward } from '@septet/core';
import type { DatalinkPrimitive } from '@septet/primitives/datalink';
import { encodePacket } from '../wire/encode.ts';
import type { CallFields, Content, DataFields, Envelope, Modulo, Reason } from '../wire/packet.ts';
import { symmetric, type FlowControl } from './negotiation.ts';
import type { Profile, Timers } from './profile.ts';

export interface LevelTypes extends MachineTypes {
  config: { readonly timers: Timers };
  fromBelow: Upward<DatalinkPrimitive>;
  toBelow: Downward<DatalinkPrimitive>;
}

/** The packet level of a terminal or a switch: any number of interfaces, and the circuits on them. */
export interface Level {
  readonly lines: Map<number, Line>;
  readonly lineOfLink: Map<Channel, Line>;
  readonly circuits: Map<number, Circuit>;
  /** Circuits whose P(R) is to be sent once the packets that arrived together are handled. */
  readonly unacknowledged: Set<Circuit>;
  lastId: number;
}

/** One DTE/DCE interface. */
export interface Line {
  readonly id: number;
  readonly port: string;
  readonly profile: Profile;
  state: 'down' | 'restarting' | 'ready';
  link: Channel | undefined;
  attempts: number;
  readonly channels: Map<number, Circuit>;
  /** Calls that were placed before the line was ready. */
  readonly waiting: Set<Circuit>;
}

export interface Segment extends DataFields {
  readonly cause: Cause;
  /** It has the D bit, so only the user at the far end may acknowledge it. */
  readonly delivery?: boolean;
}

/** What the network service offers only if both ends ask for it. */
export interface Extras {
  readonly receiptConfirmation: boolean;
  readonly expedited: boolean;
}

export const NO_EXTRAS: Extras = { receiptConfirmation: false, expedited: false };

/** What a reset puts back. */
interface Flow {
  /** P(S) of the next packet to send, and the lower edge of the window. */
  nextToSend: number;
  acknowledged: number;
  /** P(S) of the next packet to come, of the next that the user will take, and the P(R) last sent. */
  expected: number;
  taken: number;
  reported: number;
  peerBusy: boolean;
  busy: boolean;
  outgoing: Queue<Segment>;
  /** Never more than a window, since P(R) advances only as they are taken. */
  incoming: Queue<Segment>;
  /** The Q bit of the packet sequence that is coming in. */
  qualifier: boolean | undefined;
  interruptSent: boolean;
  interruptReceived: boolean;
  /** Interrupts that wait for the confirmation of the one before. */
  interrupts?: { readonly userData: Uint8Array; readonly cause: Cause }[] | undefined;
  /** The P(S) of each packet with the D bit that has been sent, and not yet acknowledged. */
  unconfirmed?: number[] | undefined;
  /** The D bits of the packets that have been taken, from the first whose delivery is not yet confirmed. */
  withheld?: boolean[] | undefined;
}

export interface Circuit extends Flow {
  readonly id: number;
  readonly line: Line;
  /** In X.25's letters, from `ready`: p1, p2 or p3 (ours, theirs), d1, d2 or d3 (ours, theirs), p6 or p7 (ours). */
  state:
    'waiting' | 'ready' | 'calling' | 'called' | 'flowing' | 'resetting' | 'resetIndicated' | 'clearing' | 'outOfOrder';
  channel: number;
  modulo: Modulo;
  permanent: boolean;
  /** This side placed the call. */
  caller: boolean;
  call: CallFields | undefined;
  origin: Cause;
  flowControl: FlowControl;
  /** The clear or reset that may have to be repeated. */
  request: Reason | undefined;
  attempts: number;
  /** The user has gone. The call is cleared for this reason once its data is sent. */
  closing: Reason | undefined;
  /** At a terminal: the user that asked for the clear, until it has been told the outcome. */
  releaser?: Channel;
  /** What the caller asks for; once the call is accepted, what is agreed. */
  extras?: Extras;
  /** At a switch: when the call came, and the octets that have come in on this half since. */
  usage?: { readonly since: number; octets: number };
}

/** A terminal or a switch during one event: its packet level, and what it does when a circuit has news. */
export interface Entity {
  readonly level: Level;
  readonly out: Outputs<LevelTypes>;
  onCall(circuit: Circuit, call: CallFields): void;
  onConnected(circuit: Circuit): void;
  /** There is a packet to `take`. `delivery` is a D bit that this call has no procedure for. */
  onData(circuit: Circuit, delivery: boolean): void;
  /** The oldest packet that was sent with the D bit has reached the far user. */
  onDelivered(circuit: Circuit): void;
  /** Fewer packets are waiting to be sent. */
  onSent(circuit: Circuit): void;
  onInterrupt(circuit: Circuit, userData: Uint8Array): void;
  onInterruptConfirmed(circuit: Circuit): void;
  /** The peer's reset awaits `confirmReset`; one for an error found here is already on its way. */
  onReset(circuit: Circuit, reason: Reason): void;
  onResetComplete(circuit: Circuit): void;
  /** The last word on a circuit. Packets that arrived before a peer's clear can still be taken. */
  onCleared(circuit: Circuit, reason: Reason, explanation?: string): void;
  /** A clear of this end's own is confirmed; or, with a `failure`, data before it may be lost. */
  onReleased?(circuit: Circuit, failure?: string): void;
}

export function createLevel(): Level {
  return { lines: new Map(), lineOfLink: new Map(), circuits: new Map(), unacknowledged: new Set(), lastId: 0 };
}

export function freshFlow(): Flow {
  return {
    nextToSend: 0,
    acknowledged: 0,
    expected: 0,
    taken: 0,
    reported: 0,
    peerBusy: false,
    busy: false,
    outgoing: emptyQueue(),
    incoming: emptyQueue(),
    qualifier: undefined,
    interruptSent: false,
    interruptReceived: false,
    interrupts: undefined,
    unconfirmed: undefined,
    withheld: undefined,
  };
}

export function createCircuit(line: Line, channel: number, { level, out }: Entity): Circuit {
  return {
    ...freshFlow(),
    id: ++level.lastId,
    line,
    state: 'ready',
    channel,
    modulo: line.profile.modulo,
    permanent: false,
    caller: false,
    call: undefined,
    origin: out.cause,
    flowControl: symmetric(line.profile),
    request: undefined,
    attempts: 0,
    closing: undefined,
  };
}

export function occupy(circuit: Circuit, { level }: Entity): void {
  level.circuits.set(circuit.id, circuit);
  if (circuit.state === 'waiting') circuit.line.waiting.add(circuit);
  else circuit.line.channels.set(circuit.channel, circuit);
}

export type CircuitTimer = 'answer' | 'delivery' | 'idle';

export function startTimer(
  circuit: Circuit,
  timer: CircuitTimer,
  milliseconds: number | undefined,
  { out }: Entity,
): void {
  if (milliseconds !== undefined) out.startTimer(`${timer} ${circuit.id}`, milliseconds);
}

export function stopTimers(circuit: Circuit, { out }: Entity, ...timers: CircuitTimer[]): void {
  for (const timer of timers) out.stopTimer(`${timer} ${circuit.id}`);
}

/** Makes the channel ready for another call. */
export function vacate(circuit: Circuit, entity: Entity): void {
  const { line } = circuit;
  circuit.state = 'ready';
  stopTimers(circuit, entity, 'answer', 'delivery', 'idle');
  entity.level.circuits.delete(circuit.id);
  if (!line.waiting.delete(circuit)) line.channels.delete(circuit.channel);
  if (line.profile.access === 'dialled' && line.profile.role === 'dte') entity.out.startTimer(`hang-up ${line.id}`, 0);
}

export function sendOn(
  line: Line,
  content: Content,
  envelope: Envelope,
  { out }: Entity,
  provenance?: Provenance,
): void {
  if (line.link)
    out.send(line.link, { name: 'DL-DATA.request', userData: encodePacket(content, envelope) }, provenance);
}

export function send(circuit: Circuit, content: Content, entity: Entity, provenance?: Provenance): void {
  sendOn(circuit.line, content, circuit, entity, provenance);
}
