import type { HostFormat } from '../store/effects.ts';

/** The choices for each part of a host's format. The first is the default. */
export const FORMAT_CHOICES = {
  characters: ['utf8', 'latin1', 'ebcdic'],
  lineEnd: ['lf', 'crlf'],
  byteOrder: ['big', 'little'],
  decimal: ['text', 'packed', 'zoned'],
  floating: ['double', 'single', 'hexadecimal'],
} as const satisfies { [Part in keyof HostFormat]: readonly HostFormat[Part][] };

const PARTS = new Map<string, readonly unknown[]>(Object.entries(FORMAT_CHOICES));

/** Fills in the defaults. Gives nothing if a part or a choice is unknown. */
export function completeFormat(given: object): HostFormat | undefined {
  const chosen = Object.entries(given).filter(([, choice]) => choice !== undefined);
  if (!chosen.every(([part, choice]) => PARTS.get(part)?.includes(choice))) return undefined;
  const defaults = Array.from(PARTS, ([part, [first]]) => [part, first] as const);
  return Object.fromEntries([...defaults, ...chosen]) as HostFormat;
}
