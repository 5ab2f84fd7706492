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
}

export const MOST_DEPTH = 24;

export const flowOf = ({ path, source, destination }: Scope): string => `${path} ${source}>${destination}`;
export const reverseFlowOf = ({ path, source, destination }: Scope): string => `${path} ${destination}>${source}`;

/** A line has no addresses: its ends are the one where the capture was made, and the other. */
export function along(scope: Scope, direction: PacketDirection | undefined): Scope {
  if (!direction) return scope;
  const [source, destination] = direction === 'outbound' ? ['local', 'remote'] : ['remote', 'local'];
  return { ...scope, source, destination };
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
