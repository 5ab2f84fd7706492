// What an entity's place in a topology means for it: its configuration, and what can never work there.
import type { Lack, Placement, Requirement, Site } from '@septet/core';
import { relayingOf } from '@septet/osi/codecs/relaying';
import { resolveOptions, type NetworkKind, type TransportConfig } from './config.ts';
import type { TransportOptions } from './options.ts';
import { proposeTerms, validResponses } from './procedures/negotiation.ts';
import type { ProtocolClass } from './wire/tpdu.ts';

type Place = Site<TransportOptions>;

function kindOf(below: Placement | undefined): NetworkKind {
  if (below?.layer === 'tcp') return 'tcp';
  return below?.offers?.mode === 'datagram' ? 'connectionless' : 'connection';
}

/** A route of the network layer's own may lead anywhere, and so may a plug-in's network layer. */
function unreachableHosts({ self, all, reach }: Place): string[] {
  const [network] = self.below;
  if (network?.layer !== 'clnp') return [];
  const { routes, peers } = network.options as { routes: unknown[]; peers: { name: string }[] };
  if (routes.length > 0) return [];
  const known = new Set([
    self.host,
    ...peers.map(({ name }) => name),
    ...reach(network).map(({ service }) => service.host),
  ]);
  const hosts = all.filter(({ offers }) => offers?.name === self.offers?.name).map(({ host }) => host);
  return [...new Set(hosts)].filter((host) => !known.has(host));
}

/** An entity of another layer, such as T.70's, is taken to have class 0 alone. */
function classesAt(peer: Placement, { self }: Place): readonly ProtocolClass[] | undefined {
  if (peer.layer === self.layer) return (peer.options as TransportOptions).accept;
  return peer.layer === 't70' ? [0] : undefined;
}

function warnOfClasses(config: TransportConfig, site: Place): void {
  const proposed = validResponses(config.preferredClass, config.alternatives);
  for (const { service: peer, via } of site.reach(site.self)) {
    const accepted = via ? undefined : classesAt(peer, site);
    if (!accepted || accepted.some((each) => proposed.includes(each))) continue;
    const cause = `every call to host "${peer.host}" will be refused, because that takes only class ${accepted.join(' or ')}.`;
    site.warn(`${cause}\nPropose such a class, in "class" or "alternatives".`, 'class');
    return;
  }
}

function warnOfIdleOptions(config: TransportConfig, site: Place): void {
  const classes = [config.preferredClass, ...config.acceptedClasses];
  const idle = (option: string, protocolClass: number): void =>
    site.warn(`"${option}" has no effect, because this entity never uses class ${protocolClass}.\nRemove it.`, option);
  for (const option of ['receiptConfirmation', 'networkExpedited'] as const) {
    if (config[option] && !classes.includes(1)) idle(option, 1);
  }
  if (config.splitting > 1 && (config.network !== 'connection' || config.preferredClass !== 4)) {
    site.warn('"splitting" has no effect but in class 4 over network connections.\nRemove it.', 'splitting');
  }
}

export function configure(options: TransportOptions, site: Place): TransportConfig {
  const unreachable = unreachableHosts(site);
  const config = {
    ...resolveOptions(options, kindOf(site.self.below[0]), (message, option) => site.refuse(message, option)),
    ...(site.self.above.some(({ layer }) => layer === 'relay') && { relayed: true }),
    ...relayingOf(site),
    ...(unreachable.length > 0 && { unreachable }),
  };
  warnOfClasses(config, site);
  warnOfIdleOptions(config, site);
  return config;
}

/** RFC 1006 gives class 0 expedited data. */
export function lacks({ network, preferredClass, acceptedClasses }: TransportConfig): Lack[] {
  if (network === 'tcp') return [];
  const feature = 'expedited data';
  if (preferredClass === 0)
    return [{ feature, reason: 'class 0 has none.\nGive the transport layer "class: 1" or higher.' }];
  if (acceptedClasses.some((each) => each > 0)) return [];
  return [{ feature, reason: 'it accepts only class 0, which has none.\nAdd a higher class to its "accept".' }];
}

export function requires(config: TransportConfig): Requirement[] {
  const features = { receiptConfirmation: 'receipt confirmation', networkExpedited: 'expedited data' } as const;
  const classOne = [config.preferredClass, ...config.acceptedClasses].includes(1);
  const amount = proposeTerms(false, config).tpduSize;
  return [
    {
      feature: 'long data units',
      amount,
      option: 'tpduSize',
      otherwise: `its TPDUs of ${amount} octets will not pass`,
    },
    ...(['receiptConfirmation', 'networkExpedited'] as const)
      .filter((option) => classOne && config[option])
      .map((option) => ({ feature: features[option], option, otherwise: `"${option}" has no effect` })),
  ];
}
