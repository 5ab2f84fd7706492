import type { Explainer, Handler, Scope } from './decoding/scope.ts';

/** What captures need to know of a protocol beyond its dissector. Most protocols need none of it. */
export interface CaptureProtocol {
  /** As its dissector names it. */
  readonly protocol: string;
  /** Makes, for one capture, what follows its conversations and puts its data units together. */
  follow?(explainer: Explainer): Handler;
  /** It is tried on the data of these protocols when nothing says what that is, and so must know its own PDUs well. */
  readonly recognisedIn?: readonly string[];
  /** The values that stand for it in the headers that the decoder reads by itself. */
  readonly codes?: ProtocolCodes;
  /** Finds it in the frames of these link types, before the decoder's own reading of them. */
  readonly linkTypes?: Readonly<Record<number, FrameReader>>;
  /** It is a way of cutting a TCP stream into the PDUs of another protocol. */
  readonly framing?: Framing;
  /** Octets of check sequence at the end of its frames on a medium. A capture of upper PDUs leaves them out. */
  readonly fcsLength?: number;
  /** What help and error texts may use it as an example of. */
  readonly example?: { readonly onPrivateLink?: boolean; readonly below?: string };
}

export interface ProtocolCodes {
  /** 0x8870 also stands for any frame that has a length in place of a type. */
  readonly etherType?: readonly number[];
  readonly ppp?: readonly number[];
  readonly ip?: readonly number[];
  /** The address family in a BSD loopback header. */
  readonly loopback?: readonly number[];
  readonly sita?: readonly number[];
  /** Wireshark's names for it in a capture of upper PDUs, where they are not its own. */
  readonly wireshark?: readonly string[];
}

/** Gives the PDU in a frame, or nothing if the frame holds another protocol. May throw `DecodeError`. */
export type FrameReader = (frame: Uint8Array, scope: Scope) => { pdu: Uint8Array; scope: Scope } | undefined;

/** Records that each begin with a header that gives their length. */
export interface Framing {
  /** The protocol inside each record. */
  readonly carries: string;
  /** The TCP ports on which it is expected. */
  readonly ports: readonly number[];
  /** Every record holds one PDU of that protocol, right behind its header. */
  readonly plain?: boolean;
  readonly firstOctet: number;
  readonly headerLength: number;
  /** How many octets `plausible` and `marks` need. No record is shorter. */
  readonly lookahead: number;
  /** The length of the record at an offset, header included. Throws `DecodeError` if none starts there. */
  lengthAt(stream: Uint8Array, offset: number): number | undefined;
  /** Whether the record's first octets suit its protocol, well enough to tell it from other traffic. */
  plausible(start: Uint8Array, length: number, expected: boolean): boolean;
  /** Whether these octets mark a record anywhere, in a stream that is known to have this framing. */
  marks?(stream: Uint8Array, offset: number): boolean;
}

/** By their protocols' names. */
export function framingsOf(protocols: readonly CaptureProtocol[]): Map<string, Framing> {
  return new Map(protocols.flatMap(({ protocol, framing }) => (framing ? [[protocol, framing]] : [])));
}
