import type { LoadedTopology } from '@septet/client';
import type { FileProtocol } from '@septet/copy';
import type { Layer, Service } from '@septet/core';
import type { ConversationRules } from '@septet/gateway-api';
import { didYouMean, serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';
import { quote } from '@septet/topology/reading';
import { LIMITS } from '../limits.ts';
import type { Cast, Role, Watch } from '../scenario.ts';
import type { Entry } from './form.ts';

export interface Surroundings extends LoadedTopology {
  /** Where the files that the scenario names are looked for. */
  readonly directory: string;
  readonly longest: number;
  readonly conversations: readonly ConversationRules[];
  readonly fileProtocols: readonly FileProtocol[];
}

/** What a step is checked against: the network, and what the steps before it have set up. */
export class Context {
  readonly cast: Cast = { roles: new Map(), watches: new Map(), copiers: new Set(), named: new Map(), kills: false };
  /** The names of connections, and the `host:name` of copies. */
  readonly connections = new Set<string>();
  readonly copies = new Set<string>();
  /** The roles that have had a connection, or may be called. */
  readonly connected = new Set<Role>();
  /** The paths of the files of data that have been read. */
  readonly files = new Set<string>();
  readonly plan: NetworkPlan;
  private readonly latest = new Map<string, PlannedService>();
  private octets = 0;

  constructor(readonly surroundings: Surroundings) {
    this.plan = surroundings.plan;
  }

  layerOf({ layer }: PlannedService): Layer {
    return this.surroundings.layers.find(({ name }) => name === layer) as Layer;
  }

  host(entry: Entry, text = entry.text()): string {
    const [host, hosts] = [text.trim().toLowerCase(), this.plan.hosts.map(({ name }) => name)];
    return hosts.includes(host) ? host : entry.refuse(`there is no host ${quote(text)}.`, didYouMean(host, hosts));
  }

  /**
   * `HOST/LAYER`, or a medium or line. A host alone means the layer that the scenario last used there, or else the top
   * of its stack.
   */
  service(entry: Entry): PlannedService {
    const { services, media, hosts } = this.plan;
    const text = entry.text().trim().toLowerCase();
    const [place = '', name] = text.split(/\/(.*)/);
    const here = services.filter(({ host }) => host === place);
    if (here.length === 0) {
      const places = [...hosts, ...media].map((each) => each.name);
      entry.refuse(`there is no host, medium or line ${quote(place)}.`, didYouMean(place, places));
    }
    const found = name === undefined ? (this.latest.get(place) ?? here[0]) : here.find((each) => each.name === name);
    if (found) return this.named(found, entry);
    const names = here.map((each) => each.name);
    return entry.refuse(`${place} has no layer ${quote(name ?? '')}.`, didYouMean(name ?? '', names));
  }

  named(service: PlannedService, { line }: Entry): PlannedService {
    if (!this.cast.named.has(service)) this.cast.named.set(service, line);
    return service;
  }

  /** What a service offers to one user above it. */
  offeredBy(provider: PlannedService, entry: Entry): Service {
    const { offers, medium } = this.layerOf(provider);
    if (offers && !medium) return offers;
    const name = medium ? provider.host : serviceId(provider);
    return entry.refuse(`${name} offers no service to a user.`, 'Name a layer of a host that does, as HOST/LAYER.');
  }

  isVacant({ ports }: PlannedService): boolean {
    return ports.some(({ side, vacant }) => side === 'upper' && vacant);
  }

  /** Whether a layer of the topology has named this selector there. */
  isTaken({ host, name }: PlannedService, selector: string): boolean {
    const ports = this.plan.services.flatMap((each) => each.ports);
    return ports.some(
      ({ accessPoint, selectors }) => accessPoint === `${host}.${name}` && selectors?.includes(selector),
    );
  }

  /** Makes the scenario a user there. */
  role(entry: Entry, provider = this.service(entry)): Role {
    const id = serviceId(this.named(provider, entry));
    const service = this.offeredBy(provider, entry);
    const role = this.cast.roles.get(id) ?? {
      provider,
      service,
      listens: new Set(this.isVacant(provider) ? [undefined] : []),
    };
    this.cast.roles.set(id, role);
    this.latest.set(provider.host, provider);
    return role;
  }

  /** Expectations with the same key share what they see, so that each takes something of its own. */
  watch(key: string, watch: Watch): Watch {
    if (!this.cast.watches.has(key)) this.cast.watches.set(key, watch);
    return this.cast.watches.get(key) as Watch;
  }

  /** The name of a connection that an earlier step has opened. */
  connection(entry: Entry | undefined): string | undefined {
    if (!entry) return undefined;
    const name = entry.text();
    if (this.connections.has(name)) return name;
    const remedy = this.connections.size > 0 ? didYouMean(name, [...this.connections]) : 'Name it with "as".';
    return entry.refuse(`no earlier step opens a connection named ${quote(name)}.`, remedy);
  }

  /** A time that fits the limit of the whole run. */
  duration(entry: Entry): number {
    const time = entry.duration();
    if (time <= this.surroundings.longest) return time;
    return entry.refuse(`${entry.text()} is longer than the run may last.`, 'Shorten it, or raise "limit: { time }".');
  }

  /** Counts data against the limits, before any of it is made. */
  admit(entry: Entry, octets: number): void {
    this.octets += octets;
    const [most, owner] = octets > LIMITS.octets ? [LIMITS.octets, 'step'] : [LIMITS.octetsInAll, 'scenario'];
    if (octets <= LIMITS.octets && this.octets <= LIMITS.octetsInAll) return;
    this.octets -= octets;
    entry.refuse(`a ${owner} may have at most ${most / 2 ** 20} MiB of data.`, 'Use less.');
  }
}
