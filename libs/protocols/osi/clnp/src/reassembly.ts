import { allocate, hash, type Cause } from '@septet/core';
import type { Pdu, Segmentation } from './wire/pdu.ts';

export interface Piece {
  readonly offset: number;
  readonly data: Uint8Array;
  readonly cause: Cause;
}

/** The segments of one initial PDU that have come (6.8). */
export interface Reassembly {
  /** The header of the first to come, for an error report. */
  readonly first: Pdu;
  readonly length: number;
  /** In order of offset, and never overlapping. */
  readonly pieces: Piece[];
  missing: number;
}

/** Derived PDUs belong together by source, destination and data unit identifier (6.7). */
export function reassemblyKey({ source, destination }: Pdu, { dataUnit }: Segmentation): number {
  return ((hash(source) ^ Math.imul(hash(destination), 31)) >>> 0) * 0x10000 + dataUnit;
}

export function beginReassembly(first: Pdu, { totalLength }: Segmentation): Reassembly {
  const length = totalLength - first.headerLength;
  return { first, length, pieces: [], missing: length };
}

/**
 * Adds what is new in a segment. Returns false if it contradicts what has come, which shows that the identifier now
 * stands for another data unit.
 */
export function addSegment(reassembly: Reassembly, pdu: Pdu, segmentation: Segmentation, cause: Cause): boolean {
  const { pieces } = reassembly;
  const { data } = pdu;
  const start = segmentation.offset;
  const end = start + data.length;
  if (segmentation.totalLength - pdu.headerLength !== reassembly.length) return false;

  let index = pieces.length;
  for (let last = pieces[index - 1]; last && last.offset + last.data.length > start; last = pieces[index - 1]) index--;
  for (let at = start; at < end; index++) {
    const piece = pieces[index];
    const until = Math.min(
      end,
      piece && piece.offset <= at ? piece.offset + piece.data.length : (piece?.offset ?? end),
    );
    if (piece && piece.offset <= at) {
      for (; at < until; at++) if (data[at - start] !== piece.data[at - piece.offset]) return false;
    } else {
      const fresh = until - at === data.length ? data : data.subarray(at - start, until - start);
      pieces.splice(index, 0, { offset: at, data: fresh, cause });
      reassembly.missing -= fresh.length;
      at = until;
    }
  }
  return true;
}

export function assemble({ length, pieces }: Reassembly): Uint8Array {
  const whole = allocate(length);
  for (const { offset, data } of pieces) whole.set(data, offset);
  return whole;
}
