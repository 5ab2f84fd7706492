import type { Placement } from '@septet/core';
import { across, addressOf, type TerminalPlacement } from '../neighbours.ts';
import { routesOf } from '../options.ts';
import { route, type Routes } from '../routes.ts';

/** Which addresses are a terminal's own. */
export interface Addressing {
  readonly address: string;
  /** Prefixes that are its own (true) or another's (false), where `address` alone would mislead. */
  readonly prefixes?: Routes<boolean>;
  /** A switch is at the other end of its line, and brings its calls to itself back. */
  readonly switched?: boolean;
}

const routesAt = ({ options }: Placement): [string, string][] =>
  routesOf((options as { routes: Record<string, string> }).routes).filter(([digits]) => digits !== '');

export function addressingOf(self: TerminalPlacement, terminals: readonly TerminalPlacement[]): Addressing {
  const address = addressOf(self);
  const link = self.below[0] as Placement;
  const far = across(link);
  const network = far?.layer === 'x25-switch' ? far : undefined;
  const ownLine = network?.below.find((each) => across(each) === self)?.name;
  const routedHere = (network ? routesAt(network) : []).flatMap(([digits, port]) => (port === ownLine ? digits : []));
  const own = [...self.options.answers.map((digits) => (digits === 'default' ? '' : digits)), ...routedHere];
  const others = [
    ...terminals.filter(({ host }) => host !== self.host).map(addressOf),
    ...(link.layer === 'xot' ? routesAt(link).map(([digits]) => digits) : []),
  ].filter((digits) => [address, ...own].some((mine) => digits.startsWith(mine)));
  const prefixes = [
    ...others.map((digits) => [digits, false] as const),
    ...own.map((digits) => [digits, true] as const),
  ];
  return { address, ...(prefixes.length > 0 && { prefixes }), ...(network && { switched: true }) };
}

/** A call without a called address is for whoever is at the end of the line. */
export function answersTo({ address, prefixes = [] }: Addressing, called: string): boolean {
  return called === '' || route([[address, true], ...prefixes], called) === true;
}

/** Its own address, or a subaddress of it. */
export function isOwnAddress(addressing: Addressing, called: string): boolean {
  return called.startsWith(addressing.address) && answersTo(addressing, called);
}
