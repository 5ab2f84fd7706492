import type { Context, Manager, Measurements } from './manager.ts';

export function createMeasurements(): Measurements {
  const sessions = { sessionsOpened: 0, sessionsFailed: 0, bindsRefused: 0 };
  return { ...sessions, lettersSent: 0, lettersDelivered: 0, octetsSent: 0, octetsReceived: 0 };
}

function currentTraffic({ manager: { traffic }, out }: Context): Manager['traffic'] {
  const second = Math.floor(out.now / 1000);
  if (second !== traffic.second) {
    Object.assign(traffic, { second, octets: 0, before: second === traffic.second + 1 ? traffic.octets : 0 });
  }
  return traffic;
}

export function measure(context: Context, direction: 'octetsSent' | 'octetsReceived', octets: number): void {
  context.manager.measurements[direction] += octets;
  currentTraffic(context).octets += octets;
}

/** The octets sent and received in the last whole second. */
export function exchangeRate(context: Context): number {
  return currentTraffic(context).before;
}
