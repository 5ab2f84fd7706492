import { printable, type Channel } from '@septet/core';
import type { TConnect } from '@septet/primitives/transport';

export interface FixedConfig {
  /** The port through which it calls, and whom. */
  readonly via: string;
  readonly to: string;
  readonly tsaps: readonly string[];
  /** With false it calls as any other transport user does. */
  readonly verbatim?: boolean;
}

/** A port, and the address to call there if it is not the one that was called. */
export interface Onward {
  readonly via: string;
  readonly to?: string;
}

export interface RoutingConfig {
  readonly hosts: readonly (readonly [host: string, via: string])[];
  /** Longest first. */
  readonly prefixes: readonly (readonly [prefix: string, onward: Onward])[];
}

export type RelayConfig = FixedConfig | RoutingConfig;

/** The call to make for one that has come in; or the reason to refuse it with, and what to log. */
export type Decision =
  { readonly via: string; readonly call: TConnect } | { readonly reason: number; readonly why?: string };

const NOT_ATTACHED = 2;
const ADDRESS_UNKNOWN = 3;

function toFixedEnd(config: FixedConfig, { verbatim, ...call }: TConnect, from: Channel): Decision {
  const { via, to } = config;
  if (from === via) return { reason: NOT_ATTACHED };
  const wording = config.verbatim !== false && verbatim && { verbatim };
  return { via, call: { ...call, ...wording, calledAddress: to, callingAddress: '' } };
}

function byAddress({ hosts, prefixes }: RoutingConfig, indication: TConnect, from: Channel): Decision {
  const { verbatim: _verbatim, onwardTsap, ...call } = indication;
  if (!onwardTsap) return { reason: NOT_ATTACHED };
  const address = call.calledAddress.toLowerCase();
  const known = hosts.find(([host]) => host === address);
  const onward: Onward | undefined = known
    ? { via: known[1] }
    : prefixes.find(([prefix]) => address.startsWith(prefix))?.[1];
  // A call that went back to its own network could come here again, without end.
  if (!onward || (onward.via === from && onward.to === undefined)) {
    const why = onward ? 'its route leads back to where it came from' : 'it has no route';
    return { reason: ADDRESS_UNKNOWN, why: `A call to "${printable(address)}" was refused: ${why}. See "routes".` };
  }
  return { via: onward.via, call: { ...call, calledAddress: onward.to ?? address, calledTsap: onwardTsap } };
}

export function decide(config: RelayConfig, indication: TConnect, from: Channel): Decision {
  return 'to' in config ? toFixedEnd(config, indication, from) : byAddress(config, indication, from);
}
