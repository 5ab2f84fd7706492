import { bytes, toHex, type Placement } from '@septet/core';
import * as z from 'zod';

export const ADDRESS_LENGTH = 6;
export const BROADCAST = 'ff:ff:ff:ff:ff:ff';

const WRITTEN_ADDRESS = /^[0-9a-f]{2}([:-][0-9a-f]{2}){5}$/i;
/** Converting an address costs more than all else that a frame needs, so conversions are remembered. */
const MOST_REMEMBERED = 4096;
const octetsByText = new Map<string, Uint8Array>();
const textByValue = new Map<number, string>();

function remember<Key, Value>(known: Map<Key, Value>, key: Key, value: Value): Value {
  if (known.size >= MOST_REMEMBERED) known.clear();
  known.set(key, value);
  return value;
}

/** The octets of a station address such as `02:00:00:00:00:01`, if it is one. They must not be changed. */
export function parseAddress(text: string): Uint8Array | undefined {
  const known = octetsByText.get(text);
  if (known || !WRITTEN_ADDRESS.test(text)) return known;
  return remember(octetsByText, text, bytes(text.replace(/[:-]/g, '')));
}

/** The station address at an offset, in lower case with colons. */
export function addressAt(octets: Uint8Array, offset: number): string {
  let value = 0;
  for (let at = offset; at < offset + ADDRESS_LENGTH; at++) value = value * 256 + (octets[at] ?? 0);
  return (
    textByValue.get(value) ?? remember(textByValue, value, toHex(octets.subarray(offset, offset + ADDRESS_LENGTH), ':'))
  );
}

/** The first bit on the wire (ECMA-82 5.3.1). */
export function isMulticast(address: string): boolean {
  return (parseInt(address.slice(0, 2), 16) & 1) !== 0;
}

/** The second bit on the wire. */
export function isLocallyAdministered(address: string): boolean {
  return (parseInt(address.slice(0, 2), 16) & 2) !== 0;
}

const addressError = 'expected a station address of six octets, such as "02:00:00:00:00:01"';

export const addressOption = z
  .string({ error: addressError })
  .regex(WRITTEN_ADDRESS, { error: addressError })
  .overwrite((text) => text.toLowerCase().replaceAll('-', ':'));

/**
 * The address of a link service: the one in its options, or else a locally administered one that holds the link's
 * position on its host and the host's number.
 */
export function addressOfStation(link: Placement, all: readonly Placement[]): string {
  const { address } = (link.options ?? {}) as { address?: string };
  if (address) return address;
  const siblings = all.filter(({ host, layer }) => host === link.host && layer === link.layer);
  const position = siblings.findIndex(({ name }) => name === link.name);
  const number = link.hostIndex + 1;
  return toHex(Uint8Array.of(0x02, 0, 0, position, number >> 8, number), ':');
}
