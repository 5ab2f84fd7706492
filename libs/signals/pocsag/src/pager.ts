import { unpackBits } from '@septet/codecs/bits';
import { CommandError, type Machine, type MachineTypes, type Outputs, type Upward } from '@septet/core';
import type { BitstreamPrimitive } from '@septet/primitives/bitstream';
import type { PagerPrimitive, ReceivedPage } from '@septet/primitives/paging';
import { createReceiver, loseCarrier, receiveBit, type Page, type Receiver } from './receiver.ts';
import { decodeText, formatOf, type CharacterSet } from './wire/text.ts';

export interface StoredPage extends Omit<ReceivedPage, 'words'> {
  /** Counts this pager's pages, from 1. */
  readonly number: number;
  /** Milliseconds since 1970. */
  readonly date: number;
}

export interface PagerTypes extends MachineTypes {
  config: { readonly addresses: readonly number[]; readonly baud?: number; readonly characterSet: CharacterSet };
  state: { readonly receiver: Receiver; readonly pages: StoredPage[] };
  toAbove: Upward<PagerPrimitive>;
  fromBelow: Upward<BitstreamPrimitive>;
}

const REMEMBERED_PAGES = 100;
/** A batch takes at most 1.06 s, so after this long the rest of a transmission has been missed. */
const FADE = 3000;

function display({ pages }: PagerTypes['state'], page: Page | undefined, out: Outputs<PagerTypes>): void {
  const { addresses, characterSet } = out.config;
  if (!page || (addresses.length > 0 && !addresses.includes(page.address))) return;
  const { words, ...heading } = page;
  const shown = { ...heading, text: decodeText(words, formatOf(page.function, words), characterSet) };
  pages.push({ ...shown, number: 1 + (pages.at(-1)?.number ?? 0), date: out.date });
  if (pages.length > REMEMBERED_PAGES) pages.shift();
  out.up({ name: 'PAGE.indication', ...shown, words });
}

export const pager: Machine<PagerTypes> = {
  scope: 'entity',
  stateVersion: 1,
  create: () => ({ receiver: createReceiver(), pages: [] }),

  fromBelow(state, { octets, count, rate, last }, out) {
    if (rate !== (out.config.baud ?? rate)) return out.drop('other speed');
    for (const bit of unpackBits(octets, count)) display(state, receiveBit(state.receiver, bit ? 1 : -1), out);
    if (last) display(state, loseCarrier(state.receiver), out);
    else out.startTimer('fade', FADE);
  },

  onTimer(state, _timer, out) {
    if (state.receiver.page) state.receiver.page.damaged = true;
    display(state, loseCarrier(state.receiver), out);
  },

  onCommand({ pages }, { name }) {
    if (name !== 'pages') throw new CommandError('A pager takes the command pages.');
    return pages;
  },

  describe: ({ receiver }) => (receiver.position < 0 ? 'hunting' : 'synchronized'),
};
