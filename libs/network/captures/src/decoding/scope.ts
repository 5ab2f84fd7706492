import { DecodeError, type Dissection } from '@septet/core';
import type { PacketDirection } from '../files/packet.ts';
import type { Layering } from '../layering.ts';

/** A connection in a capture. A handler may key a `WeakMap` by it, for what it must remember of that connection. */
export interface CapturedConnection {
  /** From 1, in the order in which they are found. */
  readonly number: number;
  /** The protocol that made it. */
  readonly protocol: string;
  /** The caller, or if the capture began later, whoever spoke first. */
  readonly source: string;
  readonly destination: string;
  /** The connection of a lower layer that carries it. */
  readonly within: CapturedConnection | undefined;
}

/** Where and when some octets were seen. */
export interface Scope {
  readonly frame: number;
  readonly time: number;
  /** The name of the interface, if it has one. */
  readonly interface: string | undefined;
  /** What the capture says of the layers on that interface, if it is one of ours. */
  readonly layering: Layering | undefined;
  /** The two ends, by the highest addresses that are known. They may be empty on a line. */
  readonly source: string;
  readonly destination: string;
  /** Tells apart conversations between the same two ends, and is the same in both directions. */
  readonly path: string;
  /** How many protocols lie below, which a crafted packet must not raise without limit. */
  readonly depth: number;
  /** The protocol is a guess, or the octets may be only part of a PDU, so what cannot be dissected is passed over. */
  readonly tentative?: boolean;
  /** The highest connection that the octets are known to belong to. */
  readonly connection?: CapturedConnection | undefined;
  /** The type of the PDU that carries them, if its handler says, for a protocol that cannot be read without it. */
  readonly carrier?: string | undefined;
  /** Spares `flowOf` its work, for as long as the ends and the path are still these. */
  readonly flow?: Flow | undefined;
}

/** One direction between two ends, with the keys by which handlers keep its state. */
export interface Flow extends Pick<Scope, 'path' | 'source' | 'destination'> {
  readonly key: string;
  readonly reverseKey: string;
}

export const MOST_DEPTH = 24;

const keyOf = (path: string, from: string, to: string): string => `${path} ${from}>${to}`;

export function flowBetween(path: string, source: string, destination: string): Flow {
  return {
    path,
    source,
    destination,
    key: keyOf(path, source, destination),
    reverseKey: keyOf(path, destination, source),
  };
}

/** A key that has been used before costs a map much less than an equal one that is made anew. */
export function flowOf({ path, source, destination, flow }: Scope): string {
  const holds = flow?.source === source && flow.destination === destination && flow.path === path;
  return holds ? flow.key : keyOf(path, source, destination);
}

export const reverseFlowOf = ({ path, source, destination }: Scope): string => keyOf(path, destination, source);

/** A copy to change. Every PDU has a scope of its own, and this is ten times as fast as a spread. */
export function copyOf(scope: Scope): { -readonly [Name in keyof Required<Scope>]: Scope[Name] } {
  const { frame, time, layering, source, destination, path, depth, tentative, connection, carrier, flow } = scope;
  const name = scope.interface;
  return {
    frame,
    time,
    interface: name,
    layering,
    source,
    destination,
    path,
    depth,
    tentative,
    connection,
    carrier,
    flow,
  };
}

export function between(scope: Scope, source: string, destination: string): Scope {
  const copy = copyOf(scope);
  copy.source = source;
  copy.destination = destination;
  return copy;
}

/** The same scope, tentative or not. */
export function doubting(scope: Scope, tentative: boolean): Scope {
  if (scope.tentative === tentative) return scope;
  const copy = copyOf(scope);
  copy.tentative = tentative;
  return copy;
}

/** A line has no addresses: its ends are the one where the capture was made, and the other. */
export function along(scope: Scope, direction: PacketDirection | undefined): Scope {
  if (!direction) return scope;
  const [source, destination] = direction === 'outbound' ? ['local', 'remote'] : ['remote', 'local'];
  return between(scope, source, destination);
}

/** What the handler of one protocol needs from the decoder. */
export interface Explainer {
  /** Reports the PDUs of a protocol in these octets, and all that they hold. Returns false if it reported none. */
  explain(protocol: string, octets: Uint8Array, scope: Scope): boolean;
  /** The same for the data of `lower`, whose protocol the user or the capture may have named; if not, the fallback. */
  explainData(lower: string, data: Uint8Array, scope: Scope, fallback?: string): boolean;
  /** The same where the PDU of `lower` names what it holds. Only the user, or a capture with a plug-in, knows better. */
  explainNamed(lower: string, named: string, data: Uint8Array, scope: Scope): boolean;
  /** Whether `explainData` has any protocol to try. */
  knowsAbove(lower: string, scope: Scope): boolean;
  /** Dissects one PDU and reports it. Returns nothing if it was passed over. */
  report(protocol: string, octets: Uint8Array, scope: Scope): Dissection | undefined;
  /** Reports a PDU that the handler has dissected itself. */
  announce(dissection: Dissection, octets: Uint8Array, scope: Scope): void;
  /** Numbers a connection that has been found. The handler then puts it in the scope of each of its PDUs. */
  connect(protocol: string, scope: Scope): CapturedConnection;
  /** Tells the user, once and at the end, why some of the capture is not explained, and what would help. */
  advise(advice: string): void;
}

/** Follows a protocol whose PDUs depend on those before them. Returns false if it reported nothing. */
export type Handler = (octets: Uint8Array, scope: Scope) => boolean;

/** The result of a decoder, or nothing if the octets are not what it decodes. */
export function decoded<Result>(decode: () => Result): Result | undefined {
  try {
    return decode();
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}
