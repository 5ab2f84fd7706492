import { EncodeError } from '@septet/core';
import { CONTROL, encodeText } from './characters.ts';

/** Figure 1 is lost. A character's key has the character's code, and the four function keys are Septet's own. */
export const KEY = { ...CONTROL, SYST: 0x30, TYPE: 0x31, REAL: 0x32, LIST: 0x33 } as const;
export type KeyName = keyof typeof KEY;

export const USER_NUMBER = '196';
export const ID_NUMBER = '57372';
export const LOG_OFF: readonly number[] = [KEY.SYST, KEY.DOWN];

const isKeyName = (name: string): name is KeyName => Object.hasOwn(KEY, name);

/** The keys for a text. `{ERASE}` presses the key of that name, and `^` is typed as `**`. */
export function keysFor(text: string): number[] {
  const typed = text.replace(/[a-z]/g, (letter) => letter.toUpperCase()).replaceAll('^', '**');
  return typed.split(/\{([A-Z]+)\}/).flatMap((part, index) => {
    if (index % 2 === 0) return encodeText(part);
    if (isKeyName(part)) return [KEY[part]];
    throw new EncodeError(`There is no key ${part}. The keys are ${Object.keys(KEY).join(', ')}.`);
  });
}

/** The same with RETURN, unless the line ends in a named key. */
export const keysForLine = (line: string): number[] => keysFor(line.endsWith('}') ? line : `${line}\n`);

/** The accounting parameters of network users. */
export const loginKeys = (site: string): number[] => keysFor(`{SYST}{UP}${USER_NUMBER}\n${ID_NUMBER}\n${site}\n`);
