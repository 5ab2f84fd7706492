import { olsLayer, olsUserLayer } from '@septet/graphics/ols';
import { iecLayer } from '@septet/terminals/iec';
import { ncpLayer } from '@septet/terminals/ncp';
import type { Family } from './family.ts';

export const arpanet: Family = { layers: [iecLayer, olsUserLayer, olsLayer, ncpLayer] };
