import type { Layer } from '@septet/core';
import { rpcnetLinkService, rpcnetRoutingService } from '@septet/primitives/rpcnet';
import { directoryOf, noSelectors } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { routingMachine, type RoutingTypes } from './machine.ts';

export const rpcnetRoutingLayer: Layer<object, RoutingTypes> = {
  name: 'rpcnet-routing',
  summary: "RPCNET's Common Network Manager: shortest routes by the NETCHANGE protocol",
  offers: rpcnetRoutingService,
  needs: [{ services: [rpcnetLinkService] }],
  options: z.strictObject({}),
  configure: (_given, site) => directoryOf(site),
  selectors: noSelectors,
  machine: routingMachine,
};
