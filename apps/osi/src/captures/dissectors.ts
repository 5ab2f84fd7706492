import { esIsDissector } from '@septet/osi/clnp';
import { tpktDissector } from '@septet/osi/codecs/tpkt';
import { llcDissector } from '@septet/osi/link';
import { x29Dissector, xotDissector } from '@septet/osi/x25';

export default [tpktDissector, llcDissector, xotDissector, x29Dissector, esIsDissector];
