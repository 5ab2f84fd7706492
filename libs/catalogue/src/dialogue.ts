import { presentationLayer } from '@septet/osi/presentation';
import { sessionLayer } from '@septet/osi/session';
import type { Family } from './family.ts';

export const dialogue: Family = { layers: [sessionLayer, presentationLayer] };
