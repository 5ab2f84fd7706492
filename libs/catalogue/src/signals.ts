import { aes18MessageLayer, aes18MultiplexerLayer } from '@septet/signals/aes18';
import { broadcastLayer } from '@septet/signals/broadcast';
import { pocsagPagerLayer, pocsagTransmitterLayer } from '@septet/signals/pocsag';
import type { Family } from './family.ts';

export const signals: Family = {
  layers: [pocsagTransmitterLayer, pocsagPagerLayer, aes18MessageLayer, aes18MultiplexerLayer, broadcastLayer],
};
