import { tpktDissector } from '@septet/codecs/tpkt';
import { transportLayer } from '@septet/osi/transport';
import type { Family } from './family.ts';

export const transport: Family = { layers: [transportLayer], dissectors: [tpktDissector] };
