import { unpackBits } from '@septet/codecs/bits';
import { CommandError, type Machine, type MachineTypes, type Outputs, type Upward } from '@septet/core';
import type { Bits, BitstreamPrimitive } from '@septet/primitives/bitstream';
import type { PagerPrimitive, ReceivedPage } from '@septet/primitives/paging';
import { createReceiver, loseCarrier, missBits, receiveBit, type Page, type Receiver } from './receiver.ts';
import { decodeText, formatOf, type CharacterSet } from './wire/text.ts';

export interface StoredPage extends Omit<ReceivedPage, 'words'> {
  /** Counts this pager's pages, from 1. */
  readonly number: number;
  /** Milliseconds since 1970. */
  readonly date: number;
}

export interface PagerTypes extends MachineTypes {
  config: { readonly addresses: readonly number[]; readonly baud?: number; readonly characterSet: CharacterSet };
  state: {
    readonly receiver: Receiver;
    readonly pages: StoredPage[];
    /** Where the next stretch of this transmission must begin, and when it is overdue. */
    next?: { readonly position: number | undefined; readonly overdue: number };
  };
  toAbove: Upward<PagerPrimitive>;
  fromBelow: Upward<BitstreamPrimitive>;
}

const REMEMBERED_PAGES = 100;
/** A batch takes at most 1.06 s, so after this long the rest of a transmission has been missed. */
const FADE = 3000;

const HALF_BATCH_BITS = 272;

/**
 * Every batch begins with the same codeword, so the bits cannot show that one is missing: a pager knows by its clock.
 * A service may run late, so the position stands in for that clock, where the stretches have one.
 */
function followsGap({ next }: PagerTypes['state'], { position }: Bits, now: number): boolean {
  if (!next) return false;
  return position === undefined || next.position === undefined ? now > next.overdue : position !== next.position;
}

/** Only the transmitter's own word, `last`, shows that a message without an end is whole. */
function display({ pages }: PagerTypes['state'], page: Page | undefined, out: Outputs<PagerTypes>, last = false): void {
  const { addresses, characterSet } = out.config;
  if (!page || (addresses.length > 0 && !addresses.includes(page.address))) return;
  const { words, unterminated = false, ...heading } = page;
  const text = decodeText(words, formatOf(page.function, words), characterSet);
  const shown = { ...heading, damaged: page.damaged || (unterminated && !last), text };
  pages.push({ ...shown, number: 1 + (pages.at(-1)?.number ?? 0), date: out.date });
  if (pages.length > REMEMBERED_PAGES) pages.shift();
  out.up({ name: 'PAGE.indication', ...shown, words });
}

export const pager: Machine<PagerTypes> = {
  scope: 'entity',
  stateVersion: 1,
  create: () => ({ receiver: createReceiver(), pages: [] }),

  fromBelow(state, stretch, out) {
    const { octets, count, rate, last, position } = stretch;
    if (rate !== (out.config.baud ?? rate)) return out.drop('other speed');
    if (followsGap(state, stretch, out.now)) {
      out.count('gaps');
      display(state, missBits(state.receiver), out);
    }
    const overdue = out.now + (1000 * (count + HALF_BATCH_BITS)) / rate;
    state.next = last
      ? undefined
      : { position: position === undefined ? undefined : (position + count) >>> 0, overdue };
    for (const bit of unpackBits(octets, count)) display(state, receiveBit(state.receiver, bit ? 1 : -1), out);
    if (last) display(state, loseCarrier(state.receiver), out, true);
    else out.startTimer('fade', FADE);
  },

  onTimer(state, _timer, out) {
    display(state, missBits(state.receiver), out);
  },

  onCommand({ pages }, { name }) {
    if (name !== 'pages') throw new CommandError('A pager takes the command pages.');
    return pages;
  },

  describe: ({ receiver }) => (receiver.position < 0 ? 'hunting' : 'synchronized'),
};
