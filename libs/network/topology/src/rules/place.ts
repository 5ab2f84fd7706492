import type { DissectorSource, Layer, PlacedRule, Rule, Tap } from '@septet/core';
import { didYouMean, quote } from '../names.ts';
import { serviceId, type MediumPlan, type NetworkPlan, type PlannedService } from '../plan.ts';
import { describeRule } from './describe.ts';
import { parseRule, RuleError } from './parse.ts';
import { inDissectorsWords } from './vocabulary.ts';

const MOST_PATHS = 4;

/** A medium or line by its name, or by the two hosts that it joins, as `a-b`. */
export function mediumNamed({ media }: NetworkPlan, name: string): MediumPlan | undefined {
  const wanted = name.toLowerCase();
  const joins = ({ stations }: MediumPlan): boolean => {
    const hosts = stations.map((station) => station.split('/')[0]);
    return [hosts.join('-'), hosts.toReversed().join('-')].includes(wanted);
  };
  return media.find((each) => each.name === wanted) ?? media.find(joins);
}

/** Works out the taps of rules in one network. */
class Placer {
  constructor(
    private readonly plan: NetworkPlan,
    private readonly layers: readonly Layer[],
  ) {}

  place(given: Rule): PlacedRule {
    const { plan } = this;
    const medium = given.on === undefined ? undefined : mediumNamed(plan, given.on);
    const layer = given.on === undefined || medium ? undefined : this.layerNamed(given.on);
    const [from, to] = [this.host(given, 'from'), this.host(given, 'to')];
    const on = medium?.name ?? (layer && serviceId(layer));
    const worded = inDissectorsWords(given, plan, this.layers, layer?.traits.protocol);
    let rule: Rule = { ...worded, ...(on && { on }), ...(from && { from }), ...(to && { to }) };
    if (from && from === to) throw new RuleError('to', `"from" and "to" are both ${from}.`, 'Keep one of them.');
    if (!on && !rule.protocol) rule = { ...rule, on: this.onlyMedium().name };

    const crossed = rule.on === undefined ? undefined : mediumNamed(plan, rule.on);
    const taps = crossed ? this.onMedium(rule, crossed) : this.inLayers(rule, layer);
    return { rule, description: describeRule(rule), taps };
  }

  private onlyMedium(): MediumPlan {
    const [medium, another] = this.plan.media;
    if (medium && !another) return medium;
    const media = this.plan.media.map(({ name }) => name).join(', ');
    const remedy = `Give a "protocol", or say with "on" where it acts: ${medium ? `${media}, or ` : ''}HOST/LAYER.`;
    throw new RuleError(undefined, 'the rule does not say what it is for.', remedy);
  }

  private host(rule: Rule, key: 'from' | 'to'): string | undefined {
    const name = rule[key]?.toLowerCase();
    const hosts = this.plan.hosts.map((each) => each.name);
    if (name === undefined || hosts.includes(name)) return name;
    throw new RuleError(key, `${this.plan.name} has no host ${quote(name)}.`, didYouMean(name, hosts));
  }

  private layerNamed(name: string): PlannedService {
    const { services, media, name: network } = this.plan;
    const usable = services.filter(({ traits, over }) => traits.scope && over.length > 0);
    const service = services.find((each) => serviceId(each) === name.toLowerCase());
    if (service && usable.includes(service)) return service;
    if (service) {
      const user = usable.find(({ over }) => over.includes(serviceId(service)));
      const remedy = user ? `Aim at the layer above it, ${serviceId(user)}.` : 'Aim at a layer next to it.';
      throw new RuleError('on', `a rule cannot act inside ${serviceId(service)}.`, remedy);
    }
    const choices = [...media.map((each) => each.name), ...usable.map(serviceId)];
    throw new RuleError('on', `${network} has no medium, line or layer ${quote(name)}.`, didYouMean(name, choices));
  }

  /** A PDU does not say, in any way that all protocols share, which host is at its other end. */
  private checkDirection({ from, to }: Rule, hosts: readonly string[]): void {
    if (!from || !to || (hosts.includes(to) && hosts.every((host) => host === from || host === to))) return;
    const remedy = 'Keep one of them. "where" can choose by an address in the PDU, and "on" by the line.';
    throw new RuleError('to', `a rule cannot tell which PDUs from ${from} are for ${to}.`, remedy);
  }

  private onMedium(rule: Rule, medium: MediumPlan): Tap[] {
    const service = this.plan.services.find(({ host }) => host === medium.name) as PlannedService;
    const stations = this.plan.services.filter((each) => medium.stations.includes(serviceId(each)));
    const hosts = [...new Set(stations.map(({ host }) => host))];
    for (const key of ['from', 'to'] as const) {
      if (rule[key] === undefined || hosts.includes(rule[key])) continue;
      throw new RuleError(key, `${rule[key]} is not on ${medium.name}.`, `Use one of: ${hosts.join(', ')}.`);
    }
    this.checkDirection(rule, hosts);
    const host = rule.from ?? rule.to;
    const taps = stations
      .filter((station) => host === undefined || station.host === host)
      .map((station): Tap => {
        const accessPoint = station.ports.filter(({ side }) => side === 'lower')[station.over.indexOf(medium.name)]
          ?.accessPoint;
        return {
          service: serviceId(service),
          port: service.ports.find((each) => each.accessPoint === accessPoint)?.name ?? '',
          direction: rule.to && !rule.from ? 'sent' : 'received',
          ordered: medium.kind === 'line',
          paths: this.pathsFrom(station, rule.protocol),
        };
      });
    return this.reachable(taps, rule);
  }

  private inLayers(rule: Rule, named: PlannedService | undefined): Tap[] {
    const { services, media } = this.plan;
    const protocol = named ? named.traits.protocol : rule.protocol;
    const speakers = services.filter((each) => each === named || (protocol && each.traits.protocol === protocol));
    const hosts = [...new Set(speakers.map(({ host }) => host))];
    const { from, to } = rule;
    let chosen = speakers.filter(({ host }) => host === (from ?? to ?? host));
    let direction: Tap['direction'] = to && !from ? 'received' : 'sent';
    if (named) {
      const other = [from, to].find((host) => host !== undefined && host !== named.host);
      const receives = to === named.host || (from !== undefined && from !== named.host);
      this.checkDirection({ ...rule, from: receives ? other : named.host, to: receives ? named.host : other }, hosts);
      [chosen, direction] = [[named], receives ? 'received' : 'sent'];
    } else if (chosen.length === 0) {
      throw new RuleError(
        from ? 'from' : 'to',
        `${from ?? to} does not speak ${protocol}.`,
        `Use one of: ${hosts.join(', ')}.`,
      );
    } else {
      this.checkDirection(rule, hosts);
    }
    const taps = chosen.flatMap((service) =>
      service.ports
        .filter(({ side }) => side === 'lower')
        .map(({ name: port }, index): Tap => ({
          service: serviceId(service),
          port,
          direction,
          ordered: media.some(({ name, kind }) => name === service.over[index] && kind === 'line'),
          paths: this.pathsFrom(service, rule.protocol).filter((path) =>
            path.every(({ plugin }) => !plugin || plugin === service.plugin),
          ),
        })),
    );
    if (chosen.every(({ traits }) => traits.scope)) return this.reachable(taps, rule);
    throw new RuleError(
      'protocol',
      `a rule cannot act inside a layer of ${protocol}.`,
      'Say with "on" which layer or line below it.',
    );
  }

  private reachable(taps: readonly Tap[], { protocol, on }: Rule): Tap[] {
    const useful = taps.filter(({ paths }) => protocol === undefined || paths.length > 0);
    if (useful.length > 0) return useful;
    if (!protocol) throw new RuleError('on', `nothing is attached to ${on}.`, 'Aim at another medium or line.');
    throw new RuleError(
      'on',
      `no ${protocol} PDU can be seen on ${on}.`,
      `Leave out "on", and the rule acts in the layers that speak ${protocol}.`,
    );
  }

  /** The nearest layers above a service that have PDUs of their own; the service itself, if `inclusive` and it has. */
  private speakersAbove(service: PlannedService, inclusive: boolean): PlannedService[] {
    if (inclusive && service.traits.protocol) return [service];
    const users = this.plan.services.filter(({ over }) => over.includes(serviceId(service)));
    return users.flatMap((user) => this.speakersAbove(user, true));
  }

  /** A router has no upper layers, so what lies on a protocol is taken from every host. The shortest ways come first. */
  private pathsFrom(service: PlannedService, wanted: string | undefined): DissectorSource[][] {
    const protocolOf = (each: PlannedService | undefined): string | undefined => each?.traits.protocol;
    const distinct = (all: PlannedService[]): PlannedService[] =>
      all.filter((each, index) => all.findIndex((other) => protocolOf(other) === protocolOf(each)) === index);
    const paths = wanted === undefined ? [] : distinct(this.speakersAbove(service, true)).map((start) => [start]);
    const found: PlannedService[][] = [];
    for (const path of paths) {
      const top = protocolOf(path.at(-1));
      if (top === wanted && found.push(path) === MOST_PATHS) break;
      if (top === wanted || this.layers.find(({ name }) => name === path.at(-1)?.layer)?.dissector?.opaque) continue;
      const peers = this.plan.services.filter((each) => protocolOf(each) === top);
      const above = distinct(peers.flatMap((peer) => this.speakersAbove(peer, false)));
      const fresh = above.filter((each) => !path.map(protocolOf).includes(protocolOf(each)));
      paths.push(...fresh.map((each) => [...path, each]));
    }
    return found.map((path) => path.map((each) => this.sourceOf(each)));
  }

  private sourceOf({ layer, plugin, config }: PlannedService): DissectorSource {
    const known = this.layers.find(({ name }) => name === layer);
    return { layer, ...(plugin && { plugin }), ...((!known || known.dissectorFor) && { config }) };
  }
}

/** Checks a rule, as people write it, against a network, and works out where it acts. Throws `RuleError`. */
export function placeRule(data: unknown, plan: NetworkPlan, layers: readonly Layer[]): PlacedRule {
  return new Placer(plan, layers).place(parseRule(data));
}
