export { decodePiu, encodePiu, type Piu } from '@septet/rpcnet/codecs/piu';
export { DamagedBlock, decodeBlock, encodeBlock, rpcnetLinkLayer, type Block } from '@septet/rpcnet/link';
export { rpcnetRoutingLayer } from '@septet/rpcnet/routing';
export { rpcnetServicesLayer } from '@septet/rpcnet/services';
export { rpcnetSessionLayer } from '@septet/rpcnet/session';
export { rpcnetSwitchLayer } from '@septet/rpcnet/switch';
export { rnamService, type RnamPrimitive } from '@septet/primitives/rnam';
