import { Recent } from './recent.ts';

/** Where a fragment lies in its IP datagram. */
export interface Fragment {
  readonly identification: number;
  readonly offset: number;
  readonly more: boolean;
}

interface Datagram {
  /** By offset. */
  readonly pieces: Map<number, Uint8Array>;
  readonly began: number;
  octets: number;
  /** Known once the last fragment has come. */
  length: number | undefined;
}

/** Seconds after which an identification is taken to stand for another datagram. */
const LONGEST_REASSEMBLY = 60;
const MOST_FRAGMENTS = 256;

/** Puts fragmented IP datagrams together. */
export class Fragments {
  private readonly pending = new Recent<Datagram>(({ octets }) => octets);

  /** Returns the data of the whole datagram, if this fragment completes it. */
  add(
    flow: string,
    { identification, offset, more }: Fragment,
    data: Uint8Array,
    time: number,
  ): Uint8Array | undefined {
    const key = `${flow} ${identification}`;
    let datagram = this.pending.get(key);
    if (!datagram || Math.abs(time - datagram.began) > LONGEST_REASSEMBLY || datagram.pieces.size >= MOST_FRAGMENTS) {
      datagram = this.pending.set(key, { pieces: new Map(), began: time, octets: 0, length: undefined });
    }
    if (datagram.pieces.has(offset)) return undefined;
    datagram.pieces.set(offset, data.slice());
    datagram.octets += data.length;
    this.pending.charge(data.length);
    if (!more) datagram.length = offset + data.length;
    const whole = assemble(datagram);
    if (whole) this.pending.delete(key);
    return whole;
  }
}

function assemble({ pieces, octets, length }: Datagram): Uint8Array | undefined {
  if (length === undefined || octets < length) return undefined;
  const ordered = [...pieces].filter(([offset]) => offset < length).sort(([a], [b]) => a - b);
  let covered = 0;
  for (const [offset, piece] of ordered) if (offset <= covered) covered = Math.max(covered, offset + piece.length);
  if (covered < length) return undefined;
  const whole = new Uint8Array(length);
  for (const [offset, piece] of ordered) whole.set(piece.subarray(0, length - offset), offset);
  return whole;
}
