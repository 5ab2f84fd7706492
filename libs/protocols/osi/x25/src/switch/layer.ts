import type { Layer, Placement, Site } from '@septet/core';
import { datalinkService } from '@septet/primitives/datalink';
import * as z from 'zod';
import { accessOver, across, addressOf, farChannel, isTerminal, profileOf, reachable, roleOf } from '../neighbours.ts';
import type { TerminalPlacement } from '../neighbours.ts';
import { modulo, prefix, routesOf, timerOptions } from '../options.ts';
import { x25Dissector } from '../wire/dissect.ts';
import { HIGHEST_CHANNEL, LARGEST_PACKET_SIZE } from '../wire/packet.ts';
import type { XotOptions } from '../xot/layer.ts';
import { switchMachine, type SwitchLine, type SwitchTypes } from './machine.ts';

const options = z.strictObject({
  routes: z
    .record(prefix, z.string())
    .default({})
    .describe('The link for each address prefix, or for "default". Terminals of the topology need none.'),
  modulo: modulo.describe('Packet numbering on trunks and XOT. A line to a terminal follows the terminal.'),
  ...timerOptions,
});

export type SwitchOptions = z.output<typeof options>;

function permanentCircuits(terminal: TerminalPlacement, links: readonly Placement[]): SwitchLine['permanent'] {
  const ends = Object.entries(terminal.options.permanent).flatMap(([near, host]) =>
    links.flatMap((link) => {
      const far = across(link);
      const channel = isTerminal(far) && far.host === host ? farChannel(terminal, Number(near), far) : undefined;
      return channel === undefined ? [] : [[near, { port: link.name, channel }] as const];
    }),
  );
  return Object.fromEntries(ends);
}

function lineOver(link: Placement, site: Site<SwitchOptions>): SwitchLine {
  const { self, all } = site;
  const far = across(link);
  const access = accessOver(link);
  const role = roleOf(self, link, all);
  const { modulo } = self.options;
  if (access === 'dialled') site.refuse(`A switch needs leased lines, but "${link.name}" is dialled. Use lapb or xot.`);
  if (isTerminal(far)) {
    const permanent = permanentCircuits(far, self.below);
    return { port: link.name, profile: profileOf(far, role, access), subscriber: addressOf(far), permanent };
  }
  if (far?.layer === self.layer && (far.options as SwitchOptions).modulo !== modulo) {
    site.refuse(`Both ends of a trunk need the same modulo, but "${far.host}" has another.`, 'modulo');
  }
  const channels = { permanent: [], twoWay: [1, HIGHEST_CHANNEL] } as const;
  const profile = { role, access, modulo, packetSize: LARGEST_PACKET_SIZE, window: modulo - 1, channels };
  return { port: link.name, profile, permanent: {} };
}

export const x25SwitchLayer: Layer<SwitchOptions, SwitchTypes> = {
  name: 'x25-switch',
  summary: 'The network side of X.25 lines, which switches calls between them',
  needs: [{ services: [datalinkService], many: true }],
  forwards: () => true,
  options,
  machine: switchMachine,
  dissector: x25Dissector,

  configure({ routes, modulo: _modulo, ...timers }, site) {
    const { self, all } = site;
    const ports = self.below.map(({ name }) => name);
    const stranger = Object.values(routes).find((port) => !ports.includes(port));
    if (stranger) site.refuse(`"${stranger}" is not a link of this switch. Choose from ${ports.join(', ')}.`, 'routes');
    const terminals = reachable(
      self,
      all.filter(({ layer }) => layer === 'xot'),
    );
    const toTerminals = Array.from(terminals, ([terminal, link]) => [addressOf(terminal), link?.name ?? ''] as const);
    const overXot = self.below
      .filter((link) => accessOver(link) === 'xot')
      .flatMap((link) => routesOf((link.options as XotOptions).routes).map(([digits]) => [digits, link.name] as const));
    const lines = self.below.map((link) => lineOver(link, site));
    return { lines, routes: [...routesOf(routes), ...toTerminals, ...overXot], timers };
  },
};
