import { EncodeError, type Downward, type Machine, type MachineTypes, type Outputs, type Upward } from '@septet/core';
import { addressAt, BROADCAST, SHORTEST_FRAME } from '@septet/osi/codecs/ethernet';
import type { LinkPrimitive } from '@septet/primitives/link';
import type { PhysicalPrimitive } from '@septet/primitives/physical';
import { decodeFrame } from './wire/decode.ts';
import { encodeFrame } from './wire/encode.ts';
import { BROADCAST_LSAP, FrameError, isGroupLsap, type Frame } from './wire/frame.ts';

export interface LinkConfig {
  readonly address: string;
  readonly multicast: readonly string[];
  readonly lsaps: readonly number[];
  /** On a LAN with a UDP link: the other stations of this side, where they and this one have default addresses. */
  readonly neighbours?: readonly string[];
  readonly groupLsaps: readonly { readonly group: number; readonly members: readonly number[] }[];
}

export interface LinkTypes extends MachineTypes {
  config: LinkConfig;
  state: null;
  fromAbove: Downward<LinkPrimitive>;
  toAbove: Upward<LinkPrimitive>;
  fromBelow: Upward<PhysicalPrimitive>;
  toBelow: Downward<PhysicalPrimitive>;
}

/** A.4.1.1. */
function recognizeAddress(config: LinkConfig, destination: string): boolean {
  return destination === config.address || destination === BROADCAST || config.multicast.includes(destination);
}

function membersOf(config: LinkConfig, lsap: number): readonly number[] {
  if (lsap === BROADCAST_LSAP) return config.lsaps;
  return config.groupLsaps.find(({ group }) => group === lsap)?.members ?? [];
}

function indication(frame: Frame, recipientLsap: number): Upward<LinkPrimitive> {
  const { destination, source, destinationLsap, sourceLsap, lsdu } = frame;
  return { name: 'L-DATA.indication', destination, source, destinationLsap, sourceLsap, lsdu, recipientLsap };
}

const COMPLAINT_INTERVAL = 60_000;

/** A frame from outside with a neighbour's address comes from its namesake, and is meant for this station's. */
function dropNamesakes(out: Outputs<LinkTypes>): void {
  out.drop('duplicate address');
  if (out.timerRunning('complaint')) return;
  out.startTimer('complaint', COMPLAINT_INTERVAL);
  out.warn('Hosts beyond the UDP link have the addresses of hosts here. Give each link and clnp an "address".');
}

/** The logical link control and framing sublayers. Medium management needs bit timing, so the medium runs it. */
export const linkMachine: Machine<LinkTypes> = {
  scope: 'entity',
  stateVersion: 1,
  create: () => null,

  fromAbove(_state, { destination, destinationLsap, sourceLsap, lsdu }, out) {
    try {
      const frame = encodeFrame({ destination, source: out.config.address, destinationLsap, sourceLsap, lsdu });
      out.down({ name: 'PH-DATA.request', frame });
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      out.drop('bad request');
      out.reject(`${error.message}.`);
    }
  },

  fromBelow(_state, { frame: octets, excessBits, external }, out) {
    const { config } = out;
    if (octets.length >= SHORTEST_FRAME && !recognizeAddress(config, addressAt(octets, 0))) return;
    let frame: Frame;
    try {
      frame = decodeFrame(octets, excessBits);
    } catch (error) {
      if (!(error instanceof FrameError)) throw error;
      return out.drop(error.status);
    }
    if (external && config.neighbours?.includes(frame.source)) return dropNamesakes(out);
    if (!isGroupLsap(frame.destinationLsap)) return out.up(indication(frame, frame.destinationLsap));
    for (const member of membersOf(config, frame.destinationLsap)) out.up(indication(frame, member));
  },
};
