import { unpackBits } from '@septet/codecs/bits';
import { OctetReader } from '@septet/core';
import { callOf, createReceiver, decodeText, formatOf, loseCarrier, receiveBit, transmissionOf } from '../index.ts';

export const transmit = (...pages) => transmissionOf(pages.map(callOf));

/** The codewords after the preamble. */
export function codewordsOf(octets) {
  const reader = new OctetReader(octets, 72);
  return Array.from({ length: reader.remaining / 4 }, () => reader.uint32());
}

export const textOf = (page) => decodeText(page.words, formatOf(page.function, page.words));
export const brief = (page) => `${page.address}/${page.function}:${textOf(page)}${page.damaged ? ' (damaged)' : ''}`;

export function receive(octets) {
  const receiver = createReceiver();
  const pages = Array.from(unpackBits(octets), (bit) => receiveBit(receiver, bit ? 1 : -1));
  return [...pages, loseCarrier(receiver)].filter(Boolean);
}
