/** What bounds a frame. One flag may both close a frame and open the next. */
export const FLAG_BITS: readonly number[] = [0, 1, 1, 1, 1, 1, 1, 0];

const MOST_ONES = 5;

function forEachStuffedBit(frame: Uint8Array, emit: (bit: number) => void): void {
  let ones = 0;
  for (const octet of frame) {
    for (let position = 0; position < 8; position++) {
      const bit = (octet >> position) & 1;
      emit(bit);
      ones = bit ? ones + 1 : 0;
      if (ones === MOST_ONES) {
        emit(0);
        ones = 0;
      }
    }
  }
}

/** How many bits a frame takes between its flags. */
export function stuffedLength(frame: Uint8Array): number {
  let length = 0;
  forEachStuffedBit(frame, () => length++);
  return length;
}

/** The bits between a frame's flags, one to an element: low bit first, with a zero after every five ones. */
export function stuff(frame: Uint8Array): Uint8Array {
  const bits = new Uint8Array(stuffedLength(frame));
  let length = 0;
  forEachStuffedBit(frame, (bit) => (bits[length++] = bit));
  return bits;
}

/** Finds frames in a stream of bits. It is plain data, so that a machine can keep one in its state. */
export interface Deframer {
  /** Room for the longest frame, and for the start of the flag that closes it. */
  readonly octets: Uint8Array;
  bits: number;
  ones: number;
  /** No flag has been seen since the start, an abort or an overlong frame. */
  hunting: boolean;
}

export function createDeframer(longestFrame: number): Deframer {
  return { octets: new Uint8Array(longestFrame + 1), bits: 0, ones: 0, hunting: true };
}

/**
 * Takes the next bit, and returns the frame that it completes, check sequence included. A frame that is aborted, too
 * long or not whole octets gives `'invalid'`.
 */
export function deframeBit(deframer: Deframer, bit: number): Uint8Array | 'invalid' | undefined {
  const { ones, bits, hunting, octets } = deframer;
  deframer.ones = bit ? ones + 1 : 0;
  // A flag or an abort shows itself only after its first six bits have been taken for data.
  const length = bits - (MOST_ONES + 1);
  if (ones === MOST_ONES + 1) {
    deframer.bits = 0;
    deframer.hunting = bit !== 0;
    if (hunting || length <= 0) return undefined;
    return !bit && length % 8 === 0 ? octets.slice(0, length / 8) : 'invalid';
  }
  if (hunting || ones >= MOST_ONES) return undefined;
  const at = bits >> 3;
  if (at === octets.length) {
    deframer.hunting = true;
    return 'invalid';
  }
  octets[at] = (bits & 7 ? (octets[at] ?? 0) : 0) | (bit << (bits & 7));
  deframer.bits++;
  return undefined;
}
