import { clnpLayer } from '@septet/osi/clnp';
import { linkLayer, llcDissector } from '@septet/osi/link';
import { lineLayer, mediumLayer } from '@septet/osi/physical';
import type { Family } from './family.ts';

export const lan: Family = { layers: [clnpLayer, linkLayer, mediumLayer, lineLayer], dissectors: [llcDissector] };
