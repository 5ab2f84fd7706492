import type { Dissection, Dissector } from '@septet/core';
import type { CaptureProtocol } from '../protocol.ts';
import type { Scope } from './scope.ts';

export interface DecodedPdu extends Pick<
  Scope,
  'frame' | 'time' | 'interface' | 'source' | 'destination' | 'connection'
> {
  /** The PDU that carries it is the last one reported with a smaller depth. */
  readonly depth: number;
  readonly dissection: Dissection;
  /** Valid only during the call that reports it. */
  readonly octets: Uint8Array;
}

export interface DecoderOptions {
  /** Protocols from the bottom up, each inside the one before. The first is also what a private link type holds. */
  readonly stack?: readonly string[];
  /** TCP ports with a known framing, besides the well-known ones. */
  readonly ports?: ReadonlyMap<number, string>;
  readonly dissectors?: readonly Dissector[];
  readonly protocols?: readonly CaptureProtocol[];
  /** The protocols of plug-ins. A PDU that names what it holds cannot know of these, so the capture's comment counts. */
  readonly pluggedIn?: readonly string[];
  /** Framings whose records nobody wants reported. Where it can, the decoder then goes straight to what they carry. */
  readonly unwanted?: readonly string[];
}
