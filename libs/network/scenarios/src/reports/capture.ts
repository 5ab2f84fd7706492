import { interfacesOf, pcapngHeader, pcapngPacket, type MediumInterface } from '@septet/captures';
import type { LoadedTopology } from '@septet/client';
import { payloadOf, type Service } from '@septet/core';
import type { Watch } from '../scenario.ts';
import type { Session } from '../session.ts';

interface StationWatch extends Watch {
  readonly medium: number;
  readonly station: number;
}

export interface MediaWatches {
  readonly interfaces: readonly MediumInterface[];
  readonly watches: readonly StationWatch[];
}

/** Watches all that the stations send, as `septet capture` does. */
export async function mediaWatchesOf({ plan, registry, layers }: LoadedTopology): Promise<MediaWatches> {
  const interfaces = interfacesOf(plan, await registry.all('captureProtocols'));
  const watches = interfaces.flatMap(({ name, stations }, medium) => {
    const service = layers.find((layer) => layer.name === plan.media[medium]?.layer)?.offers as Service;
    const pick: Watch['pick'] = (primitive) => {
      const pdu = service.primitives[primitive.name]?.direction === 'down' && payloadOf(service, primitive);
      return pdu ? [{ primitive, pdu }] : [];
    };
    return stations.map(({ port }, station) => ({ accessPoint: `${name}.${port}`, service, pick, medium, station }));
  });
  return { interfaces, watches };
}

export function captureOf({ interfaces, watches }: MediaWatches, session: Session): Uint8Array[] {
  const origin = session.stage.date - session.now;
  const frames = watches.flatMap((watch) => session.sightsOf(watch).map((sight) => ({ ...sight, ...watch })));
  const packets = frames
    .sort((one, other) => (one.order ?? 0) - (other.order ?? 0))
    .map(({ medium, station, time, pdu }) => {
      const { kind, encapsulate } = interfaces[medium] as MediumInterface;
      const direction = kind === 'line' ? (station === 0 ? 'outbound' : 'inbound') : undefined;
      const octets = encapsulate(pdu as Uint8Array, direction);
      return pcapngPacket({ interface: medium, date: origin + time, direction, octets });
    });
  return [pcapngHeader(interfaces), ...packets];
}
