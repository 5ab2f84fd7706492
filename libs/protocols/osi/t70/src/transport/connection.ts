import type { Cause, Downward, MachineTypes, Named, Outputs, Provenance, Upward } from '@septet/core';
import type { Relaying } from '@septet/osi/codecs/relaying';
import type { NetworkPrimitive } from '@septet/primitives/network';
import type { TransportPrimitive } from '@septet/primitives/transport';
import type { Block } from '../wire/block.ts';
import { encodeBlock } from '../wire/encode.ts';

export interface TransportConfig {
  readonly blockSize: number;
  /** The terminal provides T-EXCEPTION (Table B.6, C 9). */
  readonly recovery: boolean;
  /** A multi-terminal configuration. A stand-alone terminal has none. */
  readonly extensions: readonly string[];
  /** Takes the calls that name no extension, and those that their own terminal refuses. */
  readonly mailbox?: string | undefined;
  /** Further TCRs after a TCC that says "occupied". */
  readonly retries: number;
  /** What the caller does when the TCA does not name the extension that it asked for (Table 2). */
  readonly otherExtension: 'accept' | 'disconnect';
  readonly maxTsdu: number;
  readonly t02: number;
  readonly t03: number;
  readonly t11: number;
  readonly relaying?: Relaying;
}

export interface Connection {
  /** In Annex B: 0.1; 0.2 and 1.1 of the calling side; 0.2 and 1.1 of the called side; 2.1; 0.3. */
  state:
    'idle' | 'awaitingNetwork' | 'awaitingAccept' | 'awaitingRequest' | 'awaitingResponse' | 'dataPhase' | 'rejected';
  readonly reference: number;
  peerReference: number;
  blockSize: number;
  /** The TCR that was sent, or that awaits the user's answer. */
  request: Named<Block, 'TCR'> | undefined;
  /** TCRs that have been refused. */
  refusals: number;
  calledAddress: string;
  callingAddress: string;
  /** The terminal that the call has been offered to. */
  extension: Uint8Array;
  /** Where the user is. After a refusal each offer has a channel of its own. */
  user: string | undefined;
  /** The TSDU that is coming in. */
  parts: Uint8Array[];
  causes: Cause[];
  length: number;
}

export interface TransportTypes extends MachineTypes {
  config: TransportConfig;
  state: Connection;
  fromAbove: Downward<TransportPrimitive>;
  toAbove: Upward<TransportPrimitive>;
  fromBelow: Upward<NetworkPrimitive>;
  toBelow: Downward<NetworkPrimitive>;
}

export type Out = Outputs<TransportTypes>;

/** Only one of T0.2, T0.3 and T1.1 ever runs. */
export const TIMER = 'state';

export function sendBlock(block: Block, out: Out, provenance?: Provenance): void {
  out.down({ name: 'N-DATA.request', userData: encodeBlock(block), confirmationRequest: false }, provenance);
}

export function tellUser(
  { user }: Connection,
  primitive: TransportTypes['toAbove'],
  out: Out,
  provenance?: Provenance,
): void {
  if (user) out.send(user, primitive, provenance);
}
