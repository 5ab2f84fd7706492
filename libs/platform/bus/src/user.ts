import type { Primitive, Service } from '@septet/core';
import type { Telemetry } from '@septet/telemetry';
import { AccessPoint } from './access-point.ts';
import type { Bus } from './bus.ts';

/** What a program can do as the user of a layer. */
export type UserAccess<P extends Primitive = Primitive> = Pick<
  AccessPoint<P>,
  'connect' | 'listen' | 'send' | 'receive'
>;

/** Takes the place of a bus in a network that has no broker, such as a simulated one. */
export interface StandInBus {
  readonly telemetry: Telemetry;
  readonly online: boolean;
  readonly running: boolean;
  above<P extends Primitive>(host: string, layer: string, service: Service<P>): UserAccess<P>;
}

/** All that a program needs which only uses layers. It then runs on real services and on the virtual clock alike. */
export type UserBus = Bus | StandInBus;

export function accessAbove<P extends Primitive>(
  bus: UserBus,
  host: string,
  layer: string,
  service: Service<P>,
): UserAccess<P> {
  return 'above' in bus ? bus.above(host, layer, service) : AccessPoint.above(bus, host, layer, service);
}
