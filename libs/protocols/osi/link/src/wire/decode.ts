import { ADDRESS_LENGTH, addressAt, FCS_LENGTH, HEADER_LENGTH, isIntact } from '@septet/osi/codecs/ethernet';
import { LLC_HEADER_LENGTH, LONGEST_FRAME, SHORTEST_FRAME } from '@septet/osi/codecs/ethernet';
import { FrameError, UNNUMBERED_INFORMATION, type Frame } from './frame.ts';

/** ReceiveDataDecap (A.7). `excessBits` were cut off to make whole octets. The LSDU is a view of the frame. */
export function decodeFrame(frame: Uint8Array, excessBits = 0): Frame {
  const size = frame.length;
  if (size < SHORTEST_FRAME) throw new FrameError('fragment', `${size} octets are too few for a frame`);
  if (size > LONGEST_FRAME) throw new FrameError('frameTooLong', `${size} octets are too many for a frame`);
  if (!isIntact(frame)) {
    const status = excessBits === 0 ? 'frameCheckError' : 'alignmentError';
    throw new FrameError(status, 'The frame check sequence is wrong', size - FCS_LENGTH);
  }
  const length = (frame[HEADER_LENGTH - 2] ?? 0) * 256 + (frame[HEADER_LENGTH - 1] ?? 0);
  if (length < LLC_HEADER_LENGTH || Math.max(SHORTEST_FRAME, HEADER_LENGTH + length + FCS_LENGTH) !== size) {
    throw new FrameError('lengthError', `The length ${length} does not suit ${size} octets`, HEADER_LENGTH - 2);
  }
  if (frame[HEADER_LENGTH + 2] !== UNNUMBERED_INFORMATION) {
    throw new FrameError('unknownControl', 'The control field is not 03', HEADER_LENGTH + 2);
  }
  return {
    destination: addressAt(frame, 0),
    source: addressAt(frame, ADDRESS_LENGTH),
    destinationLsap: frame[HEADER_LENGTH] ?? 0,
    sourceLsap: frame[HEADER_LENGTH + 1] ?? 0,
    lsdu: frame.subarray(HEADER_LENGTH + LLC_HEADER_LENGTH, HEADER_LENGTH + length),
  };
}
