import type { Layer, Placement, Site } from '@septet/core';
import { datalinkService } from '@septet/primitives/datalink';
import { networkService } from '@septet/primitives/network';
import { accessOver, across, addressOf, farChannel, isTerminal, profileOf, roleOf } from '../neighbours.ts';
import { ascending, channelsOf, terminalOptions, type TerminalOptions } from '../options.ts';
import { x25Dissector } from '../wire/dissect.ts';
import { addressingOf } from './addressing.ts';
import { terminalMachine } from './machine.ts';
import type { TerminalTypes } from './state.ts';

function checkPermanentCircuits(site: Site<TerminalOptions>, far: Placement | undefined): void {
  const { self } = site;
  for (const [channel, host] of Object.entries(self.options.permanent)) {
    const candidates = isTerminal(far) ? [far] : (far?.below.map(across) ?? []);
    const peer = candidates.filter(isTerminal).find((each) => each.host === host && each !== self);
    if (!peer) site.refuse(`A permanent circuit needs "${host}" on this line, or on the same switch.`, 'permanent');
    const other = farChannel(self, Number(channel), peer);
    if (other === undefined || (peer === far && other !== Number(channel))) {
      site.refuse(
        `Give "${host}" the other end of this circuit, as in "permanent: { ${channel}: ${self.host} }".`,
        'permanent',
      );
    }
    if (
      peer.options.packetSize !== self.options.packetSize ||
      (peer === far && peer.options.window !== self.options.window)
    ) {
      site.refuse(
        `A permanent circuit negotiates nothing. Give "${host}" the same packetSize and window.`,
        'permanent',
      );
    }
  }
}

function check(options: TerminalOptions, site: Site<TerminalOptions>, far: Placement | undefined): void {
  const { self, peers } = site;
  const namesake = peers.find((peer) => peer.host !== self.host && addressOf(peer) === addressOf(self));
  if (namesake) site.refuse(`"${namesake.host}" has the address ${addressOf(self)} too. Change one.`, 'address');
  if (options.window >= options.modulo)
    site.refuse('The window is at most 7 with modulo 8. Lower it, or set "modulo: 128".', 'window');
  if (!ascending(channelsOf(options))) {
    site.refuse('Channels must ascend without overlap: permanent, incoming, twoWay, outgoing.', 'channels');
  }
  if (isTerminal(far) && far.options.modulo !== options.modulo) {
    site.refuse(`Both ends of a line need the same modulo, but "${far.host}" has ${far.options.modulo}.`, 'modulo');
  }
  checkPermanentCircuits(site, far);
}

export const x25Layer: Layer<TerminalOptions, TerminalTypes> = {
  name: 'x25',
  summary: 'The X.25 packet level of a terminal (ECMA TR/16)',
  offers: networkService,
  needs: [{ services: [datalinkService] }],
  speaks: 'x25',
  lacks: ({ maxNsdu }) => [
    { feature: 'long data units', beyond: maxNsdu, reason: `that takes ${maxNsdu} octets.\nRaise its "maxNsdu".` },
  ],
  options: terminalOptions,
  machine: terminalMachine,
  dissector: x25Dissector,

  configure(options, site) {
    const { self, peers, all } = site;
    const link = self.below[0] as Placement;
    const {
      address: _address,
      answers: _answers,
      modulo,
      packetSize,
      window,
      channels,
      directory,
      permanent,
      maxNsdu,
      diagnostics,
      ...timers
    } = options;
    check(options, site, across(link));
    const access = accessOver(link);
    const { blockSize = Infinity } = access === 'dialled' ? (link.options as { blockSize: number }) : {};
    if (packetSize > blockSize || (access === 'dialled' && modulo !== 8)) {
      site.refuse(
        `An X.75 frame holds a modulo 8 packet of at most ${blockSize} octets.`,
        packetSize > blockSize ? 'packetSize' : 'modulo',
      );
    }
    // Where a host has several packet levels, its name means the one on this network, or else on this kind of network.
    const reached = new Set(site.reach(self).map(({ service }) => service));
    const nearness = (peer: Placement): number =>
      peer === self || reached.has(peer) ? 2 : Number(peer.below[0]?.layer === link.layer);
    const nearestFirst = peers.toSorted((a, b) => nearness(b) - nearness(a));
    return {
      host: self.host,
      ...addressingOf(self, peers),
      directory: [...Object.entries(directory), ...nearestFirst.map((peer) => [peer.host, addressOf(peer)] as const)],
      permanent,
      profile: profileOf(self, roleOf(self, link, all), access),
      timers,
      maxNsdu,
      diagnostics,
    };
  },
};
