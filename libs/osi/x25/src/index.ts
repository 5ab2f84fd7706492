export { decodePacket } from './wire/decode.ts';
export { x25Dissector } from './wire/dissect.ts';
export { encodePacket } from './wire/encode.ts';
export { PacketError, type Content, type Envelope, type Facilities, type Packet } from './wire/packet.ts';
export {
  createXotFramer,
  encodeXot,
  readXot,
  XOT_PORT,
  xotDissector,
  xotRecordLength,
  type XotFramer,
} from './xot/framing.ts';
