import { LARGEST_PACKET_SIZE, type Facilities, type Modulo, type PerDirection } from '../wire/packet.ts';
import type { Profile } from './profile.ts';

/** TR/16 7.4. A call without facilities has these. */
export const STANDARD = { packetSize: 128, window: 2 } as const;

const SMALLEST_PACKET_SIZE = 16;
const PARAMETERS = ['packetSize', 'window'] as const;

export type FlowControl = Readonly<Record<(typeof PARAMETERS)[number], PerDirection>>;

const both = (value: number): PerDirection => ({ fromCalled: value, fromCalling: value });
const valuesOf = ({ fromCalled, fromCalling }: PerDirection): number[] => [fromCalled, fromCalling];

export function symmetric({ packetSize, window }: { packetSize: number; window: number }): FlowControl {
  return { packetSize: both(packetSize), window: both(window) };
}

export const STANDARD_FLOW_CONTROL = symmetric(STANDARD);

/** What a packet's facilities state, with `otherwise` for what they leave out. */
export function stated({ packetSize, window }: Facilities, otherwise: FlowControl): FlowControl {
  return { packetSize: packetSize ?? otherwise.packetSize, window: window ?? otherwise.window };
}

export function permitted({ packetSize, window }: FlowControl, modulo: Modulo): boolean {
  const sizes = valuesOf(packetSize).every((size) => size >= SMALLEST_PACKET_SIZE && size <= LARGEST_PACKET_SIZE);
  return sizes && valuesOf(window).every((size) => size >= 1 && size < modulo);
}

/** Lowers what exceeds the profile. Negotiation only ever moves a value towards the standard one. */
export function limited(asked: FlowControl, profile: Profile): FlowControl {
  const limit = (parameter: keyof FlowControl): PerDirection => {
    const most = Math.max(profile[parameter], STANDARD[parameter]);
    const { fromCalled, fromCalling } = asked[parameter];
    return { fromCalled: Math.min(fromCalled, most), fromCalling: Math.min(fromCalling, most) };
  };
  return { packetSize: limit('packetSize'), window: limit('window') };
}

export function validAnswer(answer: FlowControl, asked: FlowControl): boolean {
  return PARAMETERS.every((parameter) =>
    (['fromCalled', 'fromCalling'] as const).every((direction) => {
      const bounds = [asked[parameter][direction], STANDARD[parameter]];
      const value = answer[parameter][direction];
      return value >= Math.min(...bounds) && value <= Math.max(...bounds);
    }),
  );
}

/** The facilities that state `flowControl` to a peer that would assume `assumed`. XOT assumes nothing (RFC 1613, 6.1). */
export function facilitiesFor(flowControl: FlowControl, assumed: FlowControl, { access }: Profile): Facilities {
  const differs = PARAMETERS.some(
    (parameter) => String(valuesOf(flowControl[parameter])) !== String(valuesOf(assumed[parameter])),
  );
  return differs || access === 'xot' ? flowControl : {};
}
