import { iiasaLayer } from '@septet/graphics/iiasa';
import { ngpLayer } from '@septet/graphics/ngp';
import { tabletLayer } from '@septet/graphics/tablet';
import type { Family } from './family.ts';

export const graphics: Family = { layers: [ngpLayer, iiasaLayer, tabletLayer] };
