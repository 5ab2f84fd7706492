import { x25Dissector, xotDissector } from '@septet/osi/x25';
import { lapbDissector } from '@septet/osi/lapb';
import type { Family } from './family.ts';

export const wan: Family = { layers: [], dissectors: [lapbDissector, x25Dissector, xotDissector] };
