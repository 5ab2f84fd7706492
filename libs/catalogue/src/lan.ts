import { lineLayer } from '@septet/osi/physical';
import type { Family } from './family.ts';

export const lan: Family = { layers: [lineLayer] };
