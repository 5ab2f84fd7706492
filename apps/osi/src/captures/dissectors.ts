import { tpktDissector } from '@septet/osi/codecs/tpkt';
import { llcDissector } from '@septet/osi/link';
import { xotDissector } from '@septet/osi/x25';

export default [tpktDissector, llcDissector, xotDissector];
