export { createDeframer, deframe, encodeTpkt, tpktDissector, type Deframer } from '@septet/osi/codecs/tpkt';
export { decodeTpdu, encodeTpdu, separate, TpduError, type Tpdu } from '@septet/osi/transport';
export { transportConfig, transportDissector, transportLayer, type TransportOptions } from '@septet/osi/transport';
export { transportService, type TransportPrimitive } from '@septet/primitives/transport';
