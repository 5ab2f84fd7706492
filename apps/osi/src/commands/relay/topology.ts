import type { LoadedTopology, TopologySource } from '@septet/client';
import { decodeText } from '@septet/codecs/text';
import { Failure } from '@septet/command';
import { describeOptions, serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';
import { parseDocument, visit } from 'yaml';

export interface Route {
  readonly listen: string;
  readonly to: string;
  readonly loss?: number;
  /** For the media and lines. */
  readonly seed?: number;
  /** For the `tcp` service that clients call. */
  readonly faults?: object;
}

/** The name of the `tcp` service that the relay adds to each of its two hosts. */
export const TCP_SERVICE = 'relay-tcp';
const OUTER_TRANSPORT = 'rfc1006';

type Yaml = Record<string, unknown>;

const keyIn = (map: Yaml, name: string): string => Object.keys(map).find((key) => key.toLowerCase() === name) ?? name;
const section = (map: Yaml, name: string): Yaml => (map[keyIn(map, name)] ?? {}) as Yaml;

/** The topology as data, with aliases expanded. A number keeps its spelling, because `007` may be an address. */
function dataOf({ content }: TopologySource): Yaml {
  const text = typeof content === 'string' ? content : decodeText(content, { replaceInvalid: true });
  const document = parseDocument(text, { merge: true });
  visit(document, {
    Scalar(_key, scalar) {
      if (typeof scalar.value === 'number' && scalar.source !== String(scalar.value)) scalar.value = scalar.source;
    },
  });
  return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: -1 }))) as Yaml;
}

function standsOn(plan: NetworkPlan, service: PlannedService | undefined, id: string): boolean {
  const named = (other: string): PlannedService | undefined => plan.services.find((each) => serviceId(each) === other);
  return service?.over.some((below) => below === id || standsOn(plan, named(below), id)) ?? false;
}

/** Puts a relay on a host's transport layer, in place of the layers that used it. */
function mount(data: Yaml, plan: NetworkPlan, transport: PlannedService, relay: Yaml, tcp: Yaml): void {
  const host = section(section(data, 'hosts'), transport.host);
  const services = plan.services.filter((service) => service.host === transport.host);
  const stack = host[keyIn(host, 'stack')] as unknown[];
  host[keyIn(host, 'stack')] = [
    { layer: 'relay', over: [OUTER_TRANSPORT, transport.name], ...relay },
    { layer: 'transport', name: OUTER_TRANSPORT },
    { layer: 'tcp', name: TCP_SERVICE, ...tcp },
    ...stack.filter((_entry, position) => !standsOn(plan, services[position], serviceId(transport))),
  ];
}

/** Gives an option to every medium and line that has it, and returns how many have. */
function setOnMedia(data: Yaml, { plan, layers }: LoadedTopology, option: string, value: number): number {
  const takers = plan.media.filter((medium) => {
    const layer = layers.find(({ name }) => name === medium.layer);
    return layer && describeOptions(layer).some(({ name }) => name === option);
  });
  for (const { name, kind } of takers) {
    const media = section(data, kind === 'line' ? 'lines' : 'media');
    const options = section(media, name);
    media[keyIn(media, name)] = { ...options, [keyIn(options, option)]: value };
  }
  return takers.length;
}

/** A topology with a relay added at each of the first two hosts that have a transport layer. */
export function withRelays(
  source: TopologySource,
  loaded: LoadedTopology,
  { listen, to, loss, seed, faults }: Route,
): TopologySource {
  const { plan } = loaded;
  const offersTransport = ({ ports }: PlannedService): boolean =>
    ports.some(({ side, service }) => side === 'upper' && service === 'transport');
  const [near, ...others] = plan.services.filter(offersTransport);
  const far = others.find(({ host }) => host !== near?.host);
  if (!near || !far) {
    throw new Failure(`${plan.name} does not have two hosts with a transport layer.\nTry --via osi-lan or osi-x25.`);
  }
  const data = dataOf(source);
  mount(data, plan, near, { via: near.name, to: far.host }, { listen, faults });
  mount(data, plan, far, { via: OUTER_TRANSPORT, to }, {});
  if (loss !== undefined && setOnMedia(data, loaded, 'loss', loss) === 0) {
    throw new Failure(`${plan.name} has no medium or line to lose frames.\nLeave out --loss.`);
  }
  if (seed !== undefined) setOnMedia(data, loaded, 'seed', seed);
  return { ...source, content: JSON.stringify(data, null, 1) };
}
