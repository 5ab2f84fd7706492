import { EncodeError } from '@septet/core';
import { addressCodeword, HIGHEST_ADDRESS, IDLE, messageCodeword, SYNC } from './wire/codeword.ts';
import { encodeText, type CharacterSet } from './wire/text.ts';

export const BAUD_RATES = [512, 1200, 2400] as const;
/** The most message codewords in a page: 5,851 characters or 10,240 digits. Pagers show a few hundred. */
export const LONGEST_MESSAGE = 2048;

export interface PageRequest {
  readonly address: number;
  readonly function?: number;
  readonly text?: string;
  readonly numeric?: boolean;
  readonly characterSet?: CharacterSet;
}

/** A page as the transmitter queues it. */
export interface Call {
  readonly frame: number;
  /** The address codeword, then those of the message. */
  readonly codewords: readonly number[];
}

/** Throws `EncodeError` for an identity that no pager may have. */
export function checkAddress(address: number): void {
  if (!Number.isInteger(address) || address < 0 || address > HIGHEST_ADDRESS) {
    throw new EncodeError(`The address ${address} is out of range. Give a whole number from 0 to ${HIGHEST_ADDRESS}.`);
  }
  for (const [word, name] of [
    [IDLE, 'idle'],
    [SYNC, 'synchronization'],
  ] as const) {
    if (address >> 3 === word >>> 13)
      throw new EncodeError(`The address ${address} is reserved: it could be sent as the ${name} codeword.`);
  }
}

/** Throws `EncodeError` for a page that cannot be sent. */
export function callOf({ address, text = '', numeric = false, characterSet, ...page }: PageRequest): Call {
  checkAddress(address);
  const fn = page.function ?? (numeric ? 0 : 3);
  if (![0, 1, 2, 3].includes(fn)) throw new EncodeError(`The function ${fn} is out of range. Give 0, 1, 2 or 3.`);
  const longest = Math.floor((20 * LONGEST_MESSAGE) / (numeric ? 4 : 7));
  if (text.length > longest)
    throw new EncodeError(`The text has ${text.length} characters, and the limit is ${longest}.`);
  const message = encodeText(text, numeric ? 'numeric' : 'alphanumeric', characterSet);
  return { frame: address & 7, codewords: [addressCodeword(address, fn), ...message.map(messageCodeword)] };
}
