import type { Layer } from '@septet/core';
import { rpcnetLinkService, rpcnetPacketService, rpcnetRoutingService } from '@septet/primitives/rpcnet';
import { directoryOf, noSelectors } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { packetDissector } from './dissect.ts';
import { switchMachine, type SwitchTypes } from './machine.ts';

export const rpcnetSwitchLayer: Layer<object, SwitchTypes> = {
  name: 'rpcnet-switch',
  summary: "RPCNET's Packet Switcher: forwards or delivers each packet by its destination",
  offers: rpcnetPacketService,
  needs: [{ services: [rpcnetRoutingService] }, { services: [rpcnetLinkService] }],
  forwards: () => true,
  options: z.strictObject({}),
  configure: (_given, site) => directoryOf(site),
  selectors: noSelectors,
  machine: switchMachine,
  dissector: packetDissector,
};
