import { EncodeError, toHex } from '@septet/core';
import { addressOf, labelOf, TYPE, typeOf } from './address-plan.ts';
import type { Destination } from './wire/packet.ts';

export interface Content extends Destination {
  readonly data: Uint8Array;
}

/** The items of reference data that are text, with their extensions (table 7). */
export const REFERENCE_ITEMS = {
  title: 4,
  number: 8,
  copyright: 16,
  source: 20,
  strand: 32,
  date: 36,
  resent: 40,
  duration: 44,
  take: 48,
};
export type ReferenceItem = keyof typeof REFERENCE_ITEMS;

const DATE = /^(\d\d\/(?:0[1-9]|1[0-2])\/(?:0[1-9]|[12]\d|3[01]))(?: {1,2}([0-2]\d:[0-5]\d(?::[0-5]\d)?))?$/;
const DURATION = /^\d\d:[0-5]\d:[0-5]\d$/;
const EBU_TIME_CODE = 4;
const SAMPLE_ADDRESS = 48;
const TIME_OF_DAY = 1;

/** The standard's 8-bit characters are taken to be ISO 8859-1. */
export function encodeCharacters(text: string): Uint8Array {
  return Uint8Array.from(Array.from(text.normalize()), (character, position) => {
    const code = character.codePointAt(0) ?? 0;
    if (code <= 0xff) return code;
    throw new EncodeError(
      `Character ${position + 1}, ${JSON.stringify(character)}, cannot be sent: ISO 8859-1 lacks it.`,
    );
  });
}

/** A date with a time has two spaces, which gives the lengths that table 7 states: 8, 15 or 18 characters. */
export function referenceData(item: ReferenceItem, text: string): Content {
  let value = text;
  if (item === 'date' || item === 'resent') {
    if (!DATE.test(text))
      throw new EncodeError(`"${text}" is not a date. Write yy/mm/dd, and perhaps hh:mm or hh:mm:ss.`);
    value = text.replace(/ +/, '  ');
  }
  if (item === 'duration' && !DURATION.test(text))
    throw new EncodeError(`"${text}" is not a duration. Write hh:mm:ss.`);
  return {
    address: addressOf('common', TYPE.referenceData),
    extension: REFERENCE_ITEMS[item],
    data: encodeCharacters(value),
  };
}

/** The 64 bits of IEC 461, lowest first: frames, seconds, minutes and hours, each as units and then tens. */
export function timeCode(text: string, timeOfDay = false): Content {
  if (!/^([01]\d|2[0-3]):[0-5]\d:[0-5]\d:([01]\d|2[0-4])$/.test(text)) {
    throw new EncodeError(`"${text}" is not a time code. Write hh:mm:ss:ff, with 25 frames a second.`);
  }
  const data = Uint8Array.from([...text.replaceAll(':', '')].reverse(), Number);
  return {
    address: addressOf('common', TYPE.timeCode),
    extension: EBU_TIME_CODE | (timeOfDay ? TIME_OF_DAY : 0),
    data,
  };
}

export function sampleAddress(count: number, timeOfDay = false): Content {
  const data = new Uint8Array(4);
  new DataView(data.buffer).setUint32(0, count, true);
  return {
    address: addressOf('common', TYPE.timeCode),
    extension: SAMPLE_ADDRESS | (timeOfDay ? TIME_OF_DAY : 0),
    data,
  };
}

/** The bits of each octet of a time code that hold its digit. The others are flags and user bits. */
const DIGIT_MASKS = [0x0f, 0x03, 0x0f, 0x07, 0x0f, 0x07, 0x0f, 0x03];

function showTimeCode({ extension = 0, data }: Content): string | undefined {
  const kind = (extension & 3) === TIME_OF_DAY ? 'time of day' : 'recording index';
  if ((extension & ~3) === SAMPLE_ADDRESS && data.length === 4) {
    return `${new DataView(data.buffer, data.byteOffset).getUint32(0, true)} (${kind})`;
  }
  if (extension < EBU_TIME_CODE || extension >= 28 || data.length !== 8) return undefined;
  const digits = DIGIT_MASKS.map((mask, at) => ((data[at] ?? 0) & mask).toString(16)).reverse();
  return `${digits.join('').replace(/..(?!$)/g, '$&:')} (${kind})`;
}

/** A message for people: what the address plan calls it, and its value where the format is known or is plain text. */
export function showMessage(message: Content): { label: string; text: string } {
  const { address, data } = message;
  const isText = data.every((octet) => (octet & 0x7f) >= 0x20 || [0x09, 0x0a, 0x0d].includes(octet));
  const characters = isText ? Array.from(data, (octet) => String.fromCharCode(octet)).join('') : undefined;
  const text =
    typeOf(address) === TYPE.timeCode
      ? showTimeCode(message)
      : characters?.replace(DATE, (date) => date.replace('  ', ' '));
  return { label: labelOf(message), text: text ?? toHex(data, ' ') };
}
