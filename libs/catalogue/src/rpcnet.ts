import { rpcnetLinkLayer } from '@septet/rpcnet/link';
import { rfaClientLayer, rfaServerLayer } from '@septet/rpcnet/rfa';
import { rpcnetRoutingLayer } from '@septet/rpcnet/routing';
import { rpcnetServicesLayer } from '@septet/rpcnet/services';
import { rpcnetSessionLayer } from '@septet/rpcnet/session';
import { rpcnetSpoolLayer } from '@septet/rpcnet/spool';
import { rpcnetSwitchLayer } from '@septet/rpcnet/switch';
import { rpcnetTerminalLayer } from '@septet/rpcnet/terminal';
import type { Family } from './family.ts';

export const rpcnet: Family = {
  layers: [
    rfaClientLayer,
    rfaServerLayer,
    rpcnetSpoolLayer,
    rpcnetTerminalLayer,
    rpcnetServicesLayer,
    rpcnetSessionLayer,
    rpcnetSwitchLayer,
    rpcnetRoutingLayer,
    rpcnetLinkLayer,
  ],
};
