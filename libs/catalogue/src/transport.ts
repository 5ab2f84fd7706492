import { tpktDissector } from '@septet/codecs/tpkt';
import { relayLayer } from '@septet/osi/relay';
import { tcpLayer } from '@septet/osi/tcp';
import { transportLayer } from '@septet/osi/transport';
import type { Family } from './family.ts';

export const transport: Family = { layers: [transportLayer, tcpLayer, relayLayer], dissectors: [tpktDissector] };
