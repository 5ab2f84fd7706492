export {
  aes18Dissector,
  aes18MessageLayer,
  aes18MultiplexerLayer,
  decodePacket,
  encodePacket,
} from '@septet/signals/aes18';
export {
  referenceData,
  sampleAddress,
  showMessage,
  timeCode,
  UserBitReceiver,
  UserBitSource,
} from '@septet/signals/aes18';
export type { Content, Outcome, Packet, Profile, SourceOptions } from '@septet/signals/aes18';
export { messagingService, type MessagingPrimitive } from '@septet/primitives/aes18';
