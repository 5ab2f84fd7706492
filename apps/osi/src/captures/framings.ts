import type { CaptureProtocol } from '@septet/captures';
import { TPKT_HEADER_LENGTH, tpktLength } from '@septet/osi/codecs/tpkt';
import { xotRecordLength } from '@septet/osi/x25';

const XOT_HEADER_LENGTH = 4;
/** A header, and the shortest TPDU or X.25 packet. */
const LOOKAHEAD = 7;
const TPDU_CODES = [0x1, 0x2, 0x5, 0x6, 0x7, 0x8, 0xc, 0xd, 0xe, 0xf];
/** A call, its acceptance, and the set-up of a permanent circuit. */
const CALL_TYPES = [0x0b, 0x0f, 0xf5];

export const tpkt: CaptureProtocol = {
  protocol: 'tpkt',
  framing: {
    carries: 'cotp',
    plain: true,
    ports: [102],
    headerLength: TPKT_HEADER_LENGTH,
    lookahead: LOOKAHEAD,
    firstOctet: 3,
    lengthAt: tpktLength,
    plausible([, reserved, , , indicator = 0, code = 0], length, expected) {
      if (expected) return reserved === 0;
      const fits = code === 0xf0 ? indicator >= 2 && indicator <= 11 : indicator >= 4 && code < 0xf0;
      return reserved === 0 && fits && TPKT_HEADER_LENGTH + indicator < length && TPDU_CODES.includes(code >> 4);
    },
    marks: (stream, at) => stream[at] === 3 && stream[at + 1] === 0 && stream[at + 4] === 2 && stream[at + 5] === 0xf0,
  },
};

export const xot: CaptureProtocol = {
  protocol: 'xot',
  framing: {
    carries: 'x25',
    ports: [1998],
    headerLength: XOT_HEADER_LENGTH,
    lookahead: LOOKAHEAD,
    firstOctet: 0,
    lengthAt: xotRecordLength,
    plausible([, , , , format = 0, , type = 0], length, expected) {
      const modulo = (format >> 4) & 3;
      return (modulo === 1 || modulo === 2) && (expected || (CALL_TYPES.includes(type) && length <= 263));
    },
  },
};
