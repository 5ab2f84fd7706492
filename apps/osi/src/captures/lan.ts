import { betweenStations, isLength, LINK_TYPES, type CaptureProtocol, type FrameReader } from '@septet/captures';
import { OctetReader } from '@septet/core';
import { FCS_LENGTH, HEADER_LENGTH } from '@septet/osi/codecs/ethernet';

/** Only in a capture of ours is a frame sure to be whole, with its check sequence. */
const wholeFrame: FrameReader = (frame, scope) =>
  scope.layering && isLength(new OctetReader(frame, HEADER_LENGTH - 2).uint16())
    ? { pdu: frame, scope: betweenStations(scope, frame) }
    : undefined;

export const ecma82: CaptureProtocol = {
  protocol: 'ecma82',
  linkTypes: { [LINK_TYPES.ethernet]: wholeFrame },
  fcsLength: FCS_LENGTH,
};

export const llc: CaptureProtocol = { protocol: 'llc', codes: { etherType: [0x8870] } };
