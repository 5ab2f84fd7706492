import { TPKT_HEADER_LENGTH, tpktLength } from './tpkt.ts';

/** One direction of a TCP stream. It is plain data, and holds at most one unfinished TPKT. */
export interface Deframer {
  /** Room for the unfinished TPKT, or for its header while its length is unknown. */
  unfinished: Uint8Array | undefined;
  /** How many of its octets have arrived. It is 0 between TPKTs. */
  filled: number;
}

export function createDeframer(): Deframer {
  return { unfinished: undefined, filled: 0 };
}

/**
 * Takes the next octets of the stream, cut anywhere, and delivers the content of each TPKT that they complete. What is
 * delivered may be a view of `chunk`. After a `DecodeError` the stream cannot be followed any further.
 */
export function deframe(deframer: Deframer, chunk: Uint8Array, deliver: (tpdu: Uint8Array) => void): void {
  // Views of a Node.js Buffer cost several times as much to make.
  const octets = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
  let offset = 0;
  while (offset < octets.length) {
    const length = deframer.unfinished ? undefined : tpktLength(octets, offset);
    if (length !== undefined && offset + length <= octets.length) {
      deliver(octets.subarray(offset + TPKT_HEADER_LENGTH, offset + length));
      offset += length;
    } else {
      offset += gather(deframer, octets.subarray(offset), deliver);
    }
  }
}

function gather(deframer: Deframer, octets: Uint8Array, deliver: (tpdu: Uint8Array) => void): number {
  const room = (deframer.unfinished ??= new Uint8Array(TPKT_HEADER_LENGTH));
  const taken = Math.min(octets.length, room.length - deframer.filled);
  room.set(octets.subarray(0, taken), deframer.filled);
  deframer.filled += taken;
  if (deframer.filled < room.length) return taken;
  if (room.length === TPKT_HEADER_LENGTH) {
    deframer.unfinished = new Uint8Array(tpktLength(room) ?? 0);
    deframer.unfinished.set(room);
  } else {
    deframer.unfinished = undefined;
    deframer.filled = 0;
    deliver(room.subarray(TPKT_HEADER_LENGTH));
  }
  return taken;
}
