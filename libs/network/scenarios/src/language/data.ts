import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { causeOf } from '@septet/command';
import { bytes, toHex } from '@septet/core';
import { counted } from '@septet/traces';
import { LIMITS } from '../limits.ts';
import type { Context } from './context.ts';
import { Mistake, type Entry, type Form } from './form.ts';

export const DATA_KEYS = ['data', 'hex', 'size', 'file'] as const;

const LONGEST_SHOWN = 40;
const MOST_SHOWN = 6;

/** Data of a given size is this pattern. Its period is prime, so a segment in the wrong place shows. */
function pattern(size: number): Uint8Array {
  return new Uint8Array(size).map((_, at) => at % 251);
}

function readFile(entry: Entry, context: Context): Uint8Array {
  const path = resolve(context.surroundings.directory, entry.text());
  try {
    const status = statSync(path);
    if (!status.isFile()) entry.refuse(`${entry.text()} is not an ordinary file.`, 'Name one.');
    context.admit(entry, status.size);
    context.files.add(path);
    return new Uint8Array(readFileSync(path));
  } catch (error) {
    if (error instanceof Mistake) throw error;
    return entry.refuse(
      `cannot read ${entry.text()}: ${causeOf(error)}.`,
      "Its path counts from the scenario's folder.",
    );
  }
}

export function readHex(entry: Entry): Uint8Array {
  const digits = entry.text().replace(/\b0x/gi, '');
  if (/^\s*([\da-f]{2}[\s:]*)*$/i.test(digits)) return bytes(digits.replaceAll(':', ''));
  return entry.wrong('pairs of hexadecimal digits', 'Write it as "48 69".');
}

export function readUnit(key: (typeof DATA_KEYS)[number], entry: Entry, context: Context): Uint8Array {
  if (key === 'file') return readFile(entry, context);
  if (key === 'size') {
    context.admit(entry, entry.size());
    return pattern(entry.size());
  }
  return key === 'hex' ? readHex(entry) : new TextEncoder().encode(entry.text());
}

/** The units that a step sends or expects: one or a list, `times` over. */
export function readUnits(form: Form, context: Context): Uint8Array[] {
  const [key, entry] = form.oneOf(DATA_KEYS);
  const units = entry.items().map((item) => readUnit(key, item, context));
  const times = form.get('times')?.count(1, LIMITS.units) ?? 1;
  if (units.length === 0) entry.refuse(`"${key}" is an empty list.`, 'Give it a value.');
  if (units.length * times > LIMITS.units) entry.refuse(`a step may have at most ${LIMITS.units} units.`, 'Use fewer.');
  if (times * units.length > 1) context.admit(entry, times * units.reduce((sum, { length }) => sum + length, 0));
  return Array.from({ length: times }, () => units).flat();
}

/** Short text as it is, a few other octets in hexadecimal, and anything longer by its size. */
export function showUnit(octets: Uint8Array): string {
  if (octets.length > LONGEST_SHOWN) return counted(octets.length, 'octet');
  const text = Buffer.from(octets).toString();
  return /[\p{Cc}\ufffd]/u.test(text.replace(/[\t\r\n]/g, '')) ? `hex ${toHex(octets, ' ')}` : JSON.stringify(text);
}

export function showUnits(units: readonly Uint8Array[]): string {
  if (units.length <= MOST_SHOWN) return units.map(showUnit).join(', ');
  const [first] = units as [Uint8Array];
  if (units.every((unit) => unit === first)) return `${showUnit(first)} ×${units.length}`;
  return `${units.slice(0, 2).map(showUnit).join(', ')} and ${counted(units.length - 2, 'more unit')}`;
}
