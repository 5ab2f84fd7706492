import { emptyQueue, type Cause, type Channel, type Queue } from '@septet/core';
import type { ConnectTpdu, DisconnectRequest, Format, ProtocolClass, Tpdu } from './wire/tpdu.ts';

/** One partition of a transport entity. */
export interface Entity {
  /** By local reference. */
  readonly connections: Map<number, Connection>;
  readonly byUser: Map<Channel, Connection>;
  /** Those whose CR may come again, by the caller's address and reference. */
  readonly byCaller: Map<string, Connection>;
  /** The calls whose CR may outlive their connection, by the same key, oldest first. */
  recentCalls?: Map<string, RecentCall>;
  /** When each frozen reference thaws. */
  readonly frozen: Map<number, number>;
  readonly networks: Map<Channel, NetworkConnection>;
  /** The connections that owe their peer an AK. */
  owing: Connection[];
  lastReference: number;
  /** The users of class 0 connections that are released, by the network connection whose end they await. */
  releasers?: Map<Channel, Channel>;
}

export interface RecentCall {
  /** Of its CR. Another CR with the same reference is another call. */
  readonly digest: number;
  /** The caller repeats its CR on a timer, and not only after a failure of the network. */
  readonly timed: boolean;
  until: number;
  refusal?: DisconnectRequest;
  /** The network connection that took the refusal, unless that has failed or been reset since. */
  refusedOn?: Channel;
}

export interface NetworkConnection {
  readonly channel: Channel;
  readonly peer: string;
  /** The address that the peer called, if a relay may have to route by it. */
  called?: string;
  /** This entity asked for it. */
  readonly owner: boolean;
  open: boolean;
  receiptConfirmation: boolean;
  expedited: boolean;
  assigned: Connection[];
  /** For each N-DATA that asked for confirmation, whose it was and which DTs it acknowledges: those below `edge`. */
  unconfirmed: Queue<{ readonly reference: number; readonly edge: number }>;
}

/** Where an NSDU came from. A connectionless network has no network connection. */
export interface Origin {
  readonly peer: string;
  readonly network?: NetworkConnection;
}

/** Table 11. Its -R and -WR states are these, with `Recovery` beside them. */
export type State =
  | 'awaitingNetwork' // WFNC
  | 'awaitingConfirm' // WFCC
  | 'awaitingConfirmToRelease' // WBCL
  | 'awaitingResponse' // WFTRESP
  | 'awaitingAcknowledgement' // WBOC, AKWAIT
  | 'open'
  | 'errorReported' // ER is sent, and TS2 runs
  | 'closing'
  | 'closed';

/** What was proposed, and later what was selected (6.5.4). */
export interface Terms {
  readonly protocolClass: ProtocolClass;
  readonly tpduSize: number;
  readonly format: Exclude<Format, 'short'>;
  readonly flowControl: boolean;
  readonly checksum: boolean;
  readonly expedited: boolean;
  /** Each ED is answered by an EA. It is optional over TCP. */
  readonly expeditedAcknowledgement: boolean;
  readonly receiptConfirmation: boolean;
  readonly networkExpedited: boolean;
}

export interface Unit {
  readonly octets: Uint8Array;
  readonly cause: Cause;
}

export interface RetainedData extends Unit {
  sentAt: number;
  repeated: boolean;
}

export interface Release {
  readonly reason: number;
  readonly userData: Uint8Array;
  readonly cause: Cause;
}

/** Sequence numbers in the state count on without end. They meet their modulus only on the wire. */
export interface Sender {
  readonly waiting: Queue<Unit>;
  /** How much of the first waiting TSDU has been sent. */
  offset: number;
  /** The user has finished sending, which the peer is yet to be told after the waiting TSDUs. */
  halfClose?: Unit;
  /** The cost of all that waits, expedited data included. */
  backlog: number;
  /** The DTs from `lowerEdge` to `next`, in the classes that retain them. */
  readonly retained: Queue<RetainedData>;
  retainedCost: number;
  lowerEdge: number;
  upperEdge: number;
  /** The highest upper edge that the peer has granted. */
  highestEdge: number;
  subsequence: number;
  /** The number of the next new DT. */
  next: number;
  /** The DT to transmit next. It falls behind `next` on an RJ. */
  cursor: number;
  /** Resynchronization is under way, and the peer's RJ has not come. */
  suspended: boolean;
}

export interface Receiver {
  expected: number;
  upperEdge: number;
  highestEdge: number;
  /** The unfinished TSDU. The first `merged` segments have each been joined from many small ones. */
  segments: Uint8Array[];
  merged: number;
  length: number;
  links: Cause[];
  /** A moving average of the cost of a DT, by which a window in octets becomes a credit. */
  typicalCost: number;
  /** The cost of what has been given to the user since it became congested. */
  backlog: number;
  owing: boolean;
  /** The event for which an AK is owed. */
  owedFor: Cause;
}

export interface Expedited {
  /** The first one has been transmitted if `outstanding`. */
  readonly waiting: Queue<Unit>;
  outstanding: boolean;
  sent: number;
  /** The number of the last ED that was delivered, as on the wire. */
  lastReceived: number | undefined;
}

/** Reassignment and resynchronization, in classes 1 and 3. */
export interface Recovery {
  phase: 'none' | 'reassigning' | 'resynchronizing' | 'waiting';
  /** TTR has run out. */
  expired: boolean;
  /** Assignments since a TPDU last arrived. Class 4 counts them too. */
  attempts: number;
  /** TWR. */
  waitTime: number;
  /** Network connections that the initiator has left, but whose end has not been signalled here yet. */
  abandoned: Channel[];
}

/** The retransmission procedure of class 4. */
export interface Retransmission {
  /** Of the oldest unacknowledged TPDU. It is 0 while T1 is not running. */
  transmissions: number;
  since: number;
  backoff: number;
  roundTrip: number | undefined;
  variation: number;
  /** AR. */
  remoteAcknowledgeTime: number;
  /** T1 has been cut short, because the oldest DT seems lost. */
  suspected: boolean;
  /** The last retransmission was of `run` DTs that end at `repairedTo`, when those below `sentTo` had been sent. */
  run: number;
  repairedTo: number;
  sentTo: number;
}

/** How much class 4 dares to have in the network. */
export interface Pace {
  window: number;
  threshold: number;
  /** Losses of DTs below this number have been reacted to. */
  reactedTo: number;
  /** The network counts as lossy until this DT is acknowledged. */
  lossyUntil: number;
  /** In the normal format: when the lower edge reached each number, for as long as older DTs may be about. */
  readonly retiring: Queue<{ readonly edge: number; readonly at: number }>;
  retired: number;
}

/** What only a class 4 receiver keeps. */
export interface Resequencing {
  /** DTs that came before their turn. */
  ahead: Map<number, Unit & { readonly endOfTsdu: boolean }> | undefined;
  aheadCost: number;
  /** The next AK is to be sent twice, or with flow control confirmation. */
  reportGap: boolean;
  confirm: boolean;
  /** The AK that was sent last. */
  lastEdge: number;
  lastCredit: number;
  subsequence: number;
  /** The window has been closed, and only a DT from this number on proves that the peer knows it is open again. */
  doubtUntil: number | undefined;
  /** Transmissions of the AK that opened it. */
  openings: number;
  lastHeard: number;
  /** When the last DT came. */
  lastData: number;
  /** The user answered the last data at once, so it will probably answer the next. */
  conversing: boolean;
  /** How many DTs wait for their AK to leave with that answer. */
  held: number;
}

export interface Connection {
  readonly entity: Entity;
  state: State;
  readonly initiator: boolean;
  readonly reference: number;
  /** 0 until it is known. */
  peerReference: number;
  readonly peer: string;
  /** Absent once the user has been told of the end, or has asked for it. */
  user: Channel | undefined;
  /** The user that has asked for the release. Its channel stays open until the outcome is known. */
  releaser?: Channel;
  terms: Terms;
  priority: number;
  networks: NetworkConnection[];
  /** The CR, until the CC has been sent or received. */
  request: ConnectTpdu<'CR'> | undefined;
  /** The CR, CC or DR that awaits its answer. */
  retained: { readonly tpdu: Tpdu; readonly cause: Cause; sent: boolean } | undefined;
  /** The initiator is known to have the CC. */
  established: boolean;
  /** Either user may finish sending and go on receiving. Before the CC, it is only proposed. */
  halfClose?: boolean;
  /** The release that the user has asked for, while it waits for data or for the CC. */
  release: Release | undefined;
  /** What an RFC 1006 client did before it had the CC: DTs, and perhaps the end of the TCP connection. */
  early: { readonly tpdu: Tpdu | undefined; readonly cause: Cause; readonly normal?: boolean }[] | undefined;
  readonly sender: Sender;
  readonly receiver: Receiver;
  readonly expedited: Expedited;
  readonly recovery: Recovery;
  readonly retransmission: Retransmission;
  readonly pace: Pace;
  readonly resequencing: Resequencing;
}

/** What a unit costs beyond its octets, in memory and in the queues that it passes. */
const OVERHEAD = 256;

export function costOf(octets: { readonly length: number }): number {
  return octets.length + OVERHEAD;
}

export function createEntity(lastReference: number): Entity {
  return {
    connections: new Map(),
    byUser: new Map(),
    byCaller: new Map(),
    frozen: new Map(),
    networks: new Map(),
    owing: [],
    lastReference,
  };
}

type Identity = Pick<Connection, 'entity' | 'initiator' | 'reference' | 'peer' | 'terms' | 'request'>;

export function createConnection({ entity, initiator, reference, peer, terms, request }: Identity): Connection {
  return {
    entity,
    state: initiator ? 'awaitingNetwork' : 'awaitingResponse',
    initiator,
    reference,
    peerReference: 0,
    peer,
    user: undefined,
    terms,
    priority: 0xffff,
    networks: [],
    request,
    retained: undefined,
    established: false,
    release: undefined,
    early: undefined,
    sender: {
      waiting: emptyQueue(),
      offset: 0,
      backlog: 0,
      retained: emptyQueue(),
      retainedCost: 0,
      lowerEdge: 0,
      upperEdge: 0,
      highestEdge: 0,
      subsequence: 0,
      next: 0,
      cursor: 0,
      suspended: false,
    },
    receiver: {
      expected: 0,
      upperEdge: 0,
      highestEdge: 0,
      segments: [],
      merged: 0,
      length: 0,
      links: [],
      typicalCost: terms.tpduSize,
      backlog: 0,
      owing: false,
      owedFor: null,
    },
    expedited: { waiting: emptyQueue(), outstanding: false, sent: 0, lastReceived: undefined },
    recovery: { phase: 'none', expired: false, attempts: 0, waitTime: 0, abandoned: [] },
    retransmission: {
      transmissions: 0,
      since: 0,
      backoff: 0,
      roundTrip: undefined,
      variation: 0,
      remoteAcknowledgeTime: 0,
      suspected: false,
      run: 1,
      repairedTo: 0,
      sentTo: 0,
    },
    pace: { window: 0, threshold: 0, reactedTo: 0, lossyUntil: 0, retiring: emptyQueue(), retired: 0 },
    resequencing: {
      ahead: undefined,
      aheadCost: 0,
      reportGap: false,
      confirm: false,
      lastEdge: 0,
      lastCredit: 0,
      subsequence: 0,
      doubtUntil: undefined,
      openings: 0,
      lastHeard: 0,
      lastData: -Infinity,
      conversing: false,
      held: 0,
    },
  };
}
