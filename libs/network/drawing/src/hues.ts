import { isUser, type Ladder } from '@septet/traces';

/** Seven hues, top to bottom. Red is left for what is lost. */
const HUES = [265, 222, 192, 158, 92, 38, 322];

export const hueAt = (position: number): number | undefined => HUES[position % HUES.length];

/** The hue of a service, by `host/name`. It is its layer's in every view. A client has none. */
export type HueOf = (service: string) => number | undefined;

export function huesOf({ services }: { services: readonly { id: string; layer: string }[] }): HueOf {
  const layers = [...new Set(services.map(({ layer }) => layer))];
  const hues = new Map(services.map(({ id, layer }) => [id, hueAt(layers.indexOf(layer))]));
  return (service) => hues.get(service);
}

/** For a trace without its network. */
export function huesIn({ lanes }: Ladder): HueOf {
  const services = lanes.filter((lane) => !isUser(lane)).map(({ service, layer }) => ({ id: service, layer }));
  return huesOf({ services });
}
