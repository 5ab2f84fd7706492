import { FLAG_BITS, stuffedLength } from '@septet/codecs/hdlc';
import { dequeue, enqueue, peek, queueLength, type Provenance } from '@septet/core';
import type { Link, Out } from '../link.ts';
import { encodeFrame } from '../wire/encode.ts';
import { ADDRESS_A, ADDRESS_B, type Frame } from '../wire/frame.ts';

/** Only a peer that sends faster than the line's rate can make this many answers wait. */
const MOST_WAITING_FRAMES = 64;

export function commandAddress(link: Link): number {
  return link.address === ADDRESS_A ? ADDRESS_B : ADDRESS_A;
}

export function lineBusy(link: Link): boolean {
  return queueLength(link.transmitting) > 0;
}

/** Puts a frame on the line. Returns the milliseconds until its transmission begins. */
export function transmit(link: Link, content: Frame, out: Out, provenance?: Provenance): number {
  const frame = encodeFrame(content, link.modulo);
  const { rate } = out.config;
  if (!rate) {
    out.down({ name: 'PH-DATA.request', frame }, provenance);
    return 0;
  }
  const start = Math.max(out.now, link.lineFreeAt);
  if (queueLength(link.transmitting) >= MOST_WAITING_FRAMES) {
    out.drop('line overrun');
  } else {
    const end = (link.lineFreeAt = start + ((stuffedLength(frame) + FLAG_BITS.length) * 1000) / rate);
    if (!lineBusy(link)) out.startTimer('line', end - out.now);
    enqueue(link.transmitting, { frame, end, provenance: provenance ?? { cause: out.cause } });
  }
  return start - out.now;
}

/** Sends a frame that T1 watches: from its beginning in TR/16 6.2, and from its end in T.70 3.3.2.3.2 o). */
export function transmitWatched(link: Link, frame: Frame, out: Out, provenance?: Provenance): void {
  const untilStart = transmit(link, frame, out, provenance);
  const untilEnd = Math.max(0, link.lineFreeAt - out.now);
  out.startTimer('T1', out.config.t1 + (out.config.profile === 'lapb' ? untilStart : untilEnd));
}

export function finishTransmission(link: Link, out: Out): void {
  const sent = dequeue(link.transmitting);
  if (sent) out.down({ name: 'PH-DATA.request', frame: sent.frame }, sent.provenance);
  const next = peek(link.transmitting);
  if (next) out.startTimer('line', Math.max(0, next.end - out.now));
}
