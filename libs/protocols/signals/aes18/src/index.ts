export { checkDestination, labelOf, PROFILES, type Profile } from './address-plan.ts';
export { decodeStatus, encodeStatus, type AudioDescription } from './aes3/channel-status.ts';
export { decodeFrames, encodeFrames, FRAME_OCTETS, STATUS_FRAMES, statusOf, type Track } from './aes3/subframes.ts';
export {
  encodeCharacters,
  REFERENCE_ITEMS,
  referenceData,
  sampleAddress,
  showMessage,
  timeCode,
} from './applications.ts';
export type { Content, ReferenceItem } from './applications.ts';
export { aes18MessageLayer, aes18MultiplexerLayer } from './layers.ts';
export type { LoggedMessage } from './message/machine.ts';
export type { Outcome } from './message/reassembler.ts';
export { checkPart, LONGEST_MESSAGE } from './message/sender.ts';
export { UserBitReceiver, UserBitSource, type SourceOptions } from './user-bits.ts';
export { aes18Dissector } from './wire/dissect.ts';
export { decodePacket, encodePacket, type DataPacket, type Packet, type SystemPacket } from './wire/packet.ts';
