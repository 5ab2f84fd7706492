import type { Bus } from '@septet/bus';
import type { Cause } from '@septet/core';
import { fileOptions, type HostFormat } from '@septet/osi/file';
import { didYouMean, type NetworkPlan, type PlannedService } from '@septet/topology';
import { CopyError, type Credentials, type FileProtocol, type RemoteFile } from './protocol.ts';
import { FILE_PROTOCOLS } from './protocols.ts';

/** A name in a host's file store; or, without a host, a path on this machine. */
export interface Place {
  readonly host?: string;
  readonly name: string;
}

export interface Network {
  readonly plan: NetworkPlan;
  readonly bus: Bus;
}

export interface Access {
  /** The host at which this program enters the network. */
  readonly from?: string;
  readonly credentials?: Credentials;
  readonly format?: Partial<HostFormat>;
  /** Milliseconds for which to wait for a network that does not answer. The default is a minute. */
  readonly patience?: number;
}

/** As scp reads it: `HOST:NAME`, unless a slash comes before the first colon. */
export function parsePlace(text: string): Place {
  const [, host, name] = /^([^:/\\]+):(.*)$/s.exec(text) ?? [];
  const isDrive = process.platform === 'win32' && host?.length === 1;
  return host === undefined || name === undefined || isDrive ? { name: text } : { host, name };
}

export function formatOf({ format }: Access): HostFormat {
  return fileOptions.parse({ format }).format;
}

/** Chooses the protocol by the stack of the file's host, and the service of that protocol at which to enter. */
export function reach(
  { plan, bus }: Network,
  { host, name }: Required<Place>,
  access: Access,
  cause: Cause,
): { protocol: FileProtocol; file: RemoteFile } {
  const neighbour = neighbourOf(plan, host.toLowerCase());
  const stack = servicesOf(plan, neighbour ?? host);
  const protocol = FILE_PROTOCOLS.find(({ layer }) => stack.some((service) => service.layer === layer));
  const owner = stack.find(({ layer }) => layer === protocol?.layer);
  if (!protocol || !owner) {
    const layers = FILE_PROTOCOLS.map(({ layer }) => `"${layer}"`).join(' or ');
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
  const { credentials = {}, patience } = access;
  const holder = { ...owner, host: host.toLowerCase() };
  return {
    protocol,
    file: { bus, cause, entry, owner: holder, name, credentials, format: formatOf(access), patience },
  };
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
