export { ClnpError, clnpDissector, clnpLayer, decodePdu, encodePdu, formatNsap, parseNsap } from '@septet/osi/clnp';
export type { ClnpOptions, Header, Pdu } from '@septet/osi/clnp';
export { datagramService, type DatagramPrimitive } from '@septet/primitives/datagram';
