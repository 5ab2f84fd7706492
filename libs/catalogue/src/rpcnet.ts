import { rpcnetLinkLayer } from '@septet/rpcnet/link';
import { rpcnetRoutingLayer } from '@septet/rpcnet/routing';
import { rpcnetServicesLayer } from '@septet/rpcnet/services';
import { rpcnetSessionLayer } from '@septet/rpcnet/session';
import { rpcnetSwitchLayer } from '@septet/rpcnet/switch';
import type { Family } from './family.ts';

export const rpcnet: Family = {
  layers: [rpcnetServicesLayer, rpcnetSessionLayer, rpcnetSwitchLayer, rpcnetRoutingLayer, rpcnetLinkLayer],
};
