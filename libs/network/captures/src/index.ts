export { CaptureDecoder, type DecodedPdu, type DecoderOptions } from './decoding/decoder.ts';
export { isFraming, type FramingName } from './decoding/records.ts';
export { CaptureError, LINK_TYPES, type CaptureInterface, type Packet, type PacketDirection } from './files/packet.ts';
export { CaptureReader, unpacked } from './files/reader.ts';
export { pcapngHeader, pcapngPacket, type RecordedPacket } from './files/writer.ts';
export { interfacesOf, type MediumInterface } from './recording/interfaces.ts';
export { recordMedia, type RecordOptions } from './recording/record.ts';
export interface CaptureProtocol {
  readonly protocol: string;
}
