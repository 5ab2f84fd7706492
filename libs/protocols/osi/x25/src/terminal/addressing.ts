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

interface Identity extends Addressing {
  readonly host: string;
  readonly directory: readonly (readonly [name: string, address: string])[];
}

/** A host with several packet levels has several addresses, and its name may stand for any of them. */
function addressesOf({ host, address, directory }: Identity): string[] {
  return [address, ...directory.flatMap(([name, digits]) => (name === host ? digits : []))];
}

/** A call without a called address is for whoever is at the end of the line. */
export function answersTo(identity: Identity, called: string): boolean {
  const own = addressesOf(identity).map((digits) => [digits, true] as const);
  return called === '' || route([...own, ...(identity.prefixes ?? [])], called) === true;
}

/** One of its host's addresses, or a subaddress of one. */
export function isOwnAddress(identity: Identity, called: string): boolean {
  return addressesOf(identity).some((digits) => called.startsWith(digits)) && answersTo(identity, called);
}
