import { adaptorLayer } from '@septet/osi/ipe';
import { lapbLayer, x75Layer } from '@septet/osi/lapb';
import { exchangeLayer } from '@septet/osi/physical';
import { t70Layer, t70NetworkLayer, x21Layer } from '@septet/osi/t70';
import { x25Layer, x25SwitchLayer, xotDissector, xotLayer } from '@septet/osi/x25';
import type { Family } from './family.ts';

export const wan: Family = {
  layers: [
    t70Layer,
    t70NetworkLayer,
    x25Layer,
    x25SwitchLayer,
    xotLayer,
    lapbLayer,
    x75Layer,
    x21Layer,
    adaptorLayer,
    exchangeLayer,
  ],
  dissectors: [xotDissector],
};
