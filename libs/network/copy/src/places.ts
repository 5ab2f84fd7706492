import { posix, resolve } from 'node:path';
import type { UserBus } from '@septet/bus';
import type { Cause } from '@septet/core';
import { didYouMean, type NetworkPlan, type PlannedService } from '@septet/topology';
import { CopyError } from './errors.ts';
import type { FindOutage } from './outages.ts';
import type { Credentials, FileProtocol, ProtocolOptions, RemoteFile } from './protocol.ts';

/** A name in a host's file store; or, without a host, a path on this machine. */
export interface Place {
  readonly host?: string;
  readonly name: string;
}

export interface Network {
  readonly plan: NetworkPlan;
  readonly bus: UserBus;
  /** A host is reached by the first of these that its stack has. */
  readonly protocols: readonly FileProtocol[];
  /** Without it, a host behind a cut line is waited for as long as its protocol waits, and the line is not named. */
  readonly findOutage?: FindOutage;
  /** Is told of each file that is about to be reached. */
  readonly onReach?: (file: RemoteFile) => void;
}

export interface Access {
  /** The host at which this program enters the network. */
  readonly from?: string;
  readonly credentials?: Credentials;
  /** What each protocol's own flags ask for, by the protocol's layer. */
  readonly byProtocol?: Readonly<Record<string, ProtocolOptions>>;
  /** Milliseconds for which to wait for a network that does not answer. The default is a minute. */
  readonly patience?: number;
}

export type Way = Access & Pick<RemoteFile, 'isRelayed'>;

/** As scp reads it: `HOST:NAME`, unless a slash comes before the first colon. */
export function parsePlace(text: string): Place {
  const [, host, name] = /^([^:/\\]+):(.*)$/s.exec(text) ?? [];
  const isDrive = process.platform === 'win32' && host?.length === 1;
  return host === undefined || name === undefined || isDrive ? { name: text } : { host, name };
}

/** As a user would write it. */
export function labelOf({ host, name }: Place): string {
  return host === undefined ? name : `${host}:${name}`;
}

/** The same for all the ways to spell one name. */
export function plainly({ host, name }: Place): string {
  return host === undefined ? resolve(name) : `${host.toLowerCase()}:${posix.join(name, '.')}`;
}

/** Chooses the protocol by the stack of the file's host, and the service of that protocol at which to enter. */
export function reach(
  { plan, bus, protocols, onReach }: Network,
  { host, name }: Required<Place>,
  access: Way,
  cause: Cause,
): { protocol: FileProtocol; file: RemoteFile } {
  const neighbour = neighbourOf(plan, host.toLowerCase());
  const stack = servicesOf(plan, neighbour ?? host);
  const protocol = protocols.find(({ layer }) => stack.some((service) => service.layer === layer));
  const owner = stack.find(({ layer }) => layer === protocol?.layer);
  if (!protocol || !owner) {
    const layers = protocols.map(({ layer }) => `"${layer}"`).join(' or ');
    throw new CopyError(`The host ${host} serves no files.\nPut the layer ${layers} on top of its stack.`);
  }
  const { entryLayer = protocol.layer } = protocol;
  const speaks = ({ layer }: PlannedService): boolean => layer === entryLayer;
  const from = access.from === undefined ? neighbour : (neighbourOf(plan, access.from.toLowerCase()) ?? access.from);
  const entry = (from === undefined ? plan.services : servicesOf(plan, from)).find(speaks);
  if (!entry) {
    throw new CopyError(
      `The host ${access.from ?? host} has no "${entryLayer}" layer to reach ${host} with.\nEnter at another host.`,
    );
  }
  const { credentials = {}, patience, isRelayed } = access;
  const settings = access.byProtocol?.[protocol.layer]?.settings;
  const holder = { ...owner, host: host.toLowerCase() };
  const file = { bus, cause, entry, owner: holder, name, credentials, settings, isRelayed, patience };
  onReach?.(file);
  return { protocol, file };
}

/** For a host outside the topology, the first host that knows its name. Its stack is taken to be like that host's. */
function neighbourOf(plan: NetworkPlan, host: string): string | undefined {
  if (plan.hosts.some(({ name }) => name === host)) return undefined;
  return plan.services.find(({ traits }) => traits.reaches?.includes(host))?.host;
}

export function servicesOf(plan: NetworkPlan, host: string): PlannedService[] {
  const names = plan.hosts.map(({ name }) => name);
  if (names.includes(host.toLowerCase())) return plan.services.filter((each) => each.host === host.toLowerCase());
  throw new CopyError(`The network ${plan.name} has no host "${host}".\n${didYouMean(host, names)}`);
}
