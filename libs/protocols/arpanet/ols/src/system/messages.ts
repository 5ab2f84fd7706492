import { CONTROL, encodeText } from '../wire/characters.ts';
import { ALPHAMERIC, recordOf, type OlsRecord } from '../wire/record.ts';

const SCOPE_COLUMNS = 25;

export const alphameric = (codes: readonly number[]): OlsRecord => recordOf(ALPHAMERIC, codes);
export const ERASE_SCOPE = alphameric([CONTROL.BACK, CONTROL.ERASE]);

/** Where the scope's line is full, words are parted by BREAK, which a printer takes as a blank. */
export function message(text: string, ending = '\n'): OlsRecord {
  const codes: number[] = [];
  let column = 0;
  for (const word of text.split(' ')) {
    const fits = column + 1 + word.length <= SCOPE_COLUMNS;
    if (codes.length > 0) codes.push(fits ? CONTROL.SPACE : CONTROL.BREAK);
    column = (codes.length > 0 && fits ? column + 1 : 0) + word.length;
    codes.push(...encodeText(word));
  }
  return alphameric([...codes, ...encodeText(ending)]);
}
