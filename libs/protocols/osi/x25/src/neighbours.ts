import type { Placement } from '@septet/core';
import type { Profile } from './level/profile.ts';
import { channelsOf, type TerminalOptions } from './options.ts';

export type TerminalPlacement = Placement<TerminalOptions>;

const FIRST_DEFAULT_ADDRESS = 1001;

export function isTerminal(placement: Placement | undefined): placement is TerminalPlacement {
  return placement?.layer === 'x25';
}

export function addressOf({ options, hostIndex }: TerminalPlacement): string {
  return options.address ?? String(FIRST_DEFAULT_ADDRESS + hostIndex);
}

export function accessOver({ layer }: Placement): Profile['access'] {
  return layer === 'xot' ? 'xot' : layer === 'x75' ? 'dialled' : 'leased';
}

/** The packet level at the other end of a leased line. */
export function across(link: Placement): Placement | undefined {
  return accessOver(link) === 'leased' ? link.below[0]?.above.find((end) => end !== link)?.above[0] : undefined;
}

/** A switch is the DCE of its terminals. Between equals, the later one is. */
export function roleOf(self: Placement, link: Placement, all: readonly Placement[]): Profile['role'] {
  const far = across(link);
  if (accessOver(link) !== 'leased') return 'dte';
  if (far?.layer === self.layer) return all.indexOf(self) > all.indexOf(far) ? 'dce' : 'dte';
  return isTerminal(self) ? 'dte' : 'dce';
}

export function profileOf({ options }: TerminalPlacement, role: Profile['role'], access: Profile['access']): Profile {
  const { modulo, packetSize, window } = options;
  return { role, access, modulo, packetSize, window, channels: channelsOf(options) };
}

/** The terminals that a packet level reaches, each with the link that starts the shortest way. */
export function reachable(
  start: Placement,
  xotPeers: readonly Placement[],
): Map<TerminalPlacement, Placement | undefined> {
  const firstLinks = new Map<Placement, Placement | undefined>([[start, undefined]]);
  for (const [level, first] of firstLinks) {
    if (isTerminal(level)) continue;
    for (const link of level.below) {
      const neighbours = accessOver(link) === 'xot' ? xotPeers.flatMap(({ above }) => above) : [across(link)];
      for (const next of neighbours) if (next && !firstLinks.has(next)) firstLinks.set(next, first ?? link);
    }
  }
  return new Map(
    [...firstLinks].filter((entry): entry is [TerminalPlacement, Placement | undefined] => isTerminal(entry[0])),
  );
}

/** The channel at `far` of the permanent circuit that has `channel` at `near`. Several between two hosts pair up in order. */
export function farChannel(near: TerminalPlacement, channel: number, far: TerminalPlacement): number | undefined {
  const towards = ({ options }: TerminalPlacement, { host }: Placement): number[] =>
    Object.keys(options.permanent)
      .filter((key) => options.permanent[key] === host)
      .map(Number);
  return towards(far, near)[towards(near, far).indexOf(channel)];
}
