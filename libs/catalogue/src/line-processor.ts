import { lineProcessorHostLayer, lineProcessorLayer } from '@septet/terminals/line-processor';
import type { Family } from './family.ts';

export const lineProcessor: Family = { layers: [lineProcessorLayer, lineProcessorHostLayer] };
