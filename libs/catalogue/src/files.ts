import { fileLayer } from '@septet/osi/file';
import { osirideLayer } from '@septet/osi/osiride';
import type { Family } from './family.ts';

export const files: Family = { layers: [fileLayer, osirideLayer] };
