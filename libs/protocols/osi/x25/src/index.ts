export { decodePacket } from './wire/decode.ts';
export { x25Dissector } from './wire/dissect.ts';
export { encodePacket } from './wire/encode.ts';
export { PacketError, type Content, type Envelope, type Facilities, type Packet } from './wire/packet.ts';
export { protocolOfCall } from './wire/protocols.ts';
export { dissectPadData, x29Dissector } from './wire/x29.ts';
export {
  createXotFramer,
  encodeXot,
  readXot,
  XOT_PORT,
  xotDissector,
  xotRecordLength,
  type XotFramer,
} from './xot/framing.ts';
export type { CallReport, LevelReport } from './level/commands.ts';
export type { TerminalOptions } from './options.ts';
export { x25SwitchLayer, type SwitchOptions } from './switch/layer.ts';
export { x25Layer } from './terminal/layer.ts';
export { xotLayer, type Destination, type Endpoint, type XotConfig, type XotOptions } from './xot/layer.ts';
export { createStream, XotLine, type XotSocket, type XotStream } from './xot/line.ts';
