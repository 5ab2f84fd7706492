import { once } from 'node:events';
import type { DecodedPdu } from '@septet/captures';
import { printable } from '@septet/core';

const ROOM = 1024 * 1024;
/** The most octets that one character takes once it is escaped. */
const WIDEST = 6;
const NEWLINE = 0x0a;
const SPACE = 0x20;
const ZERO = 0x30;
const TILDE = 0x7e;
/** In seconds. Times further apart than this, or out of order, are written the slow way. */
const LONGEST_SPAN = 1e9;

/**
 * What `septet decode` prints, gathered as octets. A large capture has millions of lines, and joining, checking and
 * encoding them as strings would take as long as decoding them.
 */
export class Listing {
  private octets = Buffer.allocUnsafe(ROOM);
  private length = 0;
  /** The first three columns of the last line, which the PDUs of one frame mostly share, and where they lie. */
  private head = { frame: 0, source: '', destination: '', start: 0, end: 0 };

  /** A line that is known to be safe, such as JSON. */
  addRaw(line: string): void {
    this.reserve(3 * line.length + 1);
    this.length += this.octets.write(line, this.length);
    this.octets[this.length++] = NEWLINE;
  }

  addLine(line: string): void {
    this.put(line);
    this.octets[this.length++] = NEWLINE;
  }

  /** `start` is the time of the first frame. */
  addPdu(pdu: DecodedPdu, start: number): void {
    const { protocol, summary, error } = pdu.dissection;
    this.putHead(pdu, start);
    this.putColumn(protocol, 6);
    this.addLine(error ? `${summary}: ${error}` : summary);
  }

  /** Resolves when standard output can take more. */
  async print(): Promise<void> {
    if (this.length === 0) return;
    const ready = process.stdout.write(this.octets.subarray(0, this.length));
    // Whatever could not be written at once still lies there.
    if (process.stdout.writableLength > 0) this.octets = Buffer.allocUnsafe(ROOM);
    this.length = this.head.frame = 0;
    if (!ready) await once(process.stdout, 'drain');
  }

  private putHead({ frame, time, source, destination, interface: name = '' }: DecodedPdu, start: number): void {
    const { head } = this;
    if (head.frame === frame && head.source === source && head.destination === destination) {
      this.reserve(head.end - head.start);
      this.octets.copyWithin(this.length, head.start, head.end);
      this.length += head.end - head.start;
      return;
    }
    const from = this.length;
    this.putDigits(frame, 6, SPACE);
    this.pad(2);
    this.putSeconds(time - start);
    if (source || destination) {
      this.put(source);
      this.put(' > ');
      this.putColumn(destination, Math.max(0, 45 - source.length - 3));
    } else {
      this.putColumn(name, 45);
    }
    this.head = { frame, source, destination, start: from, end: this.length };
  }

  private putSeconds(seconds: number): void {
    if (!(seconds >= 0 && seconds < LONGEST_SPAN)) return this.putColumn(seconds.toFixed(6).padStart(11), 0);
    const microseconds = Math.round(seconds * 1e6);
    this.putDigits(Math.floor(microseconds / 1e6), 4, SPACE);
    this.put('.');
    this.putDigits(microseconds % 1e6, 6, ZERO);
    this.pad(2);
  }

  /** A whole number below 2^31, aligned to the right. */
  private putDigits(number: number, width: number, fill: number): void {
    let places = 1;
    for (let power = 10; power <= number; power *= 10) places++;
    places = Math.max(places, width);
    this.reserve(places);
    const { octets, length } = this;
    for (let at = places - 1, rest = number | 0; at >= 0; at--, rest = (rest / 10) | 0) {
      octets[length + at] = rest > 0 || at === places - 1 ? ZERO + (rest % 10) : fill;
    }
    this.length += places;
  }

  private putColumn(text: string, width: number): void {
    this.put(text);
    this.pad(Math.max(0, width - text.length) + 2);
  }

  private pad(count: number): void {
    this.reserve(count);
    const { octets, length } = this;
    for (let at = 0; at < count; at++) octets[length + at] = SPACE;
    this.length += count;
  }

  /** Escapes whatever could drive a terminal, and leaves room for a line's end. */
  private put(text: string): void {
    this.reserve(WIDEST * text.length + 1);
    const { octets, length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < SPACE || code > TILDE) return void (this.length += octets.write(printable(text), length));
      octets[length + at] = code;
    }
    this.length += text.length;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.octets.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + more));
    this.octets.copy(larger, 0, 0, this.length);
    this.octets = larger;
  }
}
