import { fileLayer } from '@septet/osi/file';
import type { Family } from './family.ts';

export const files: Family = { layers: [fileLayer] };
