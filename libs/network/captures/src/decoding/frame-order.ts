interface Timed {
  readonly frame: number;
  readonly time: number;
  readonly octets: Uint8Array;
}

const MOST_HELD = 4096;
const MOST_HELD_OCTETS = 8 * 2 ** 20;
/** Seconds of the capture's own time, so that a live capture keeps moving. */
const LONGEST_HOLD = 10;

/** PDUs behind a gap in a TCP stream come to light late. This holds back the others, so that all keep frame order. */
export class FrameOrder<Pdu extends Timed> {
  private held: Pdu[] = [];
  private octets = 0;
  private holding = false;

  constructor(private readonly onPdu: (pdu: Pdu) => void) {}

  add(pdu: Pdu): void {
    if (!this.holding) return this.onPdu(pdu);
    this.held.push({ ...pdu, octets: pdu.octets.slice() });
    this.octets += pdu.octets.length;
  }

  /** Call it after each frame, saying whether any stream has a gap. */
  settle(gaps: boolean, time: number): void {
    const { held } = this;
    this.holding = gaps;
    if (!held[0]) return;
    if (gaps && held.length < MOST_HELD && this.octets < MOST_HELD_OCTETS && time - held[0].time < LONGEST_HOLD) return;
    this.held = [];
    this.octets = 0;
    for (const pdu of held.sort((a, b) => a.frame - b.frame)) this.onPdu(pdu);
  }
}
