import { EncodeError } from '@septet/core';
import { ADDRESS_LENGTH, blankFrame, HEADER_LENGTH, LLC_HEADER_LENGTH } from '@septet/osi/codecs/ethernet';
import { LONGEST_LSDU, parseAddress, seal } from '@septet/osi/codecs/ethernet';
import { isGroupLsap, UNNUMBERED_INFORMATION, type Frame } from './frame.ts';

/** TransmitDataEncap (A.6). */
export function encodeFrame({ destination, source, destinationLsap, sourceLsap, lsdu }: Frame): Uint8Array {
  const to = parseAddress(destination);
  const from = parseAddress(source);
  if (!to || !from) throw new EncodeError('A station address has six octets, such as 02:00:00:00:00:01');
  if (lsdu.length > LONGEST_LSDU) throw new EncodeError(`An LSDU holds ${LONGEST_LSDU} octets, not ${lsdu.length}`);
  if (destinationLsap > 0xff || sourceLsap > 0xff) throw new EncodeError('An LSAP is a number from 0 to 255');
  if (isGroupLsap(sourceLsap)) throw new EncodeError('The source LSAP must be individual, and so even');

  const length = LLC_HEADER_LENGTH + lsdu.length;
  const frame = blankFrame(HEADER_LENGTH + length);
  for (let at = 0; at < ADDRESS_LENGTH; at++) {
    frame[at] = to[at] ?? 0;
    frame[ADDRESS_LENGTH + at] = from[at] ?? 0;
  }
  frame[HEADER_LENGTH - 2] = length >> 8;
  frame[HEADER_LENGTH - 1] = length;
  frame[HEADER_LENGTH] = destinationLsap;
  frame[HEADER_LENGTH + 1] = sourceLsap;
  frame[HEADER_LENGTH + 2] = UNNUMBERED_INFORMATION;
  frame.set(lsdu, HEADER_LENGTH + LLC_HEADER_LENGTH);
  return seal(frame);
}
