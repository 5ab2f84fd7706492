import { tapDatagrams, type Bus, type Tapped } from '@septet/bus';
import type { Direction } from '@septet/core';
import { physicalService, type PhysicalPrimitive } from '@septet/primitives/physical';
import type { PacketDirection } from '../files/packet.ts';
import type { RecordedPacket } from '../files/writer.ts';
import type { MediumInterface } from './interfaces.ts';

export interface RecordOptions {
  /** Record what this host sends and receives, faults included, instead of what all the stations send. */
  readonly at?: string | undefined;
}

/**
 * Watches media without taking part, and returns a function that stops. `secret` marks a frame whose trace says that
 * it holds a password.
 */
export async function recordMedia(
  bus: Bus,
  interfaces: readonly MediumInterface[],
  onPacket: (packet: RecordedPacket, secret: boolean) => void,
  { at }: RecordOptions = {},
): Promise<() => void> {
  const tap = (medium: MediumInterface, index: number, port: string, direction: Direction): Promise<() => void> => {
    const record = ({ station, primitive, secret }: Tapped<PhysicalPrimitive>): void => {
      // Every station is told of a frame from the UDP link, and none has sent it.
      if (direction === 'up' && !at && !primitive.external) return;
      let way: PacketDirection | undefined;
      if (at) way = direction === 'down' ? 'outbound' : 'inbound';
      else if (medium.kind === 'line') way = station === medium.stations[0]?.port ? 'outbound' : 'inbound';
      const date = performance.timeOrigin + performance.now();
      onPacket({ interface: index, date, direction: way, octets: medium.encapsulate(primitive.frame, way) }, secret);
    };
    return tapDatagrams(bus, { accessPoint: `${medium.name}.${port}`, service: physicalService, direction }, record);
  };

  const stops = await Promise.all(
    interfaces.flatMap((medium, index) => {
      const own = medium.stations.filter(({ host }) => host === at).map(({ port }) => port);
      const receivers = at ? own : medium.stations.slice(0, medium.udp ? 1 : 0).map(({ port }) => port);
      return [
        ...(at ? own : ['*']).map((port) => tap(medium, index, port, 'down')),
        ...receivers.map((port) => tap(medium, index, port, 'up')),
      ];
    }),
  );
  return () => stops.forEach((stop) => stop());
}
