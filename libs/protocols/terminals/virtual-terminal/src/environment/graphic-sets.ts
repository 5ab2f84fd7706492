/** A coded set of 94 graphic characters (2.2.4.4). */
export interface GraphicSet {
  /** The last character of the escape sequences that designate it. */
  readonly final: string;
  /** From position 2/1 on, with a space where the set has no character. */
  readonly characters: string;
}

const run = (first: number, length: number): string =>
  String.fromCharCode(...Array.from({ length }, (_, index) => first + index));

const IRV = run(0x21, 94);
const national = (from: string, to: string): string =>
  Array.from(IRV, (each) => to[from.indexOf(each)] ?? each).join('');

/** The non-spacing accents of ISO 6937, from position 4/1, and what each gives before a space. */
const ACCENTS = '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308 \u030a\u0327 \u030b\u0328\u030c';
const SPACING_ACCENTS = '`´^~¯˘˙¨ ˚¸ ˝˛ˇ';

/** In the order in which unnamed sets take them. */
export const GRAPHIC_SETS: ReadonlyMap<string, GraphicSet> = new Map([
  ['IRV', { final: '@', characters: IRV }],
  [
    'SUPPLEMENTARY',
    {
      final: 'v',
      characters: `¡¢£$¥#§¤‘“«←↑→↓°±²³×µ¶·÷’”»¼½¾¿ ${ACCENTS}―¹®©™♪      ⅛⅜⅝⅞ΩÆĐªĦ ĲĿŁØŒºÞŦŊŉĸæđðħıĳŀłøœßþŧŋ`,
    },
  ],
  ['UK', { final: 'A', characters: national('#~', '£‾') }],
  ['GERMAN', { final: 'K', characters: national('@[\\]{|}~', '§ÄÖÜäöüß') }],
  ['KATAKANA', { final: 'I', characters: run(0xff61, 63) }],
]);

/** The character at a position of a set, from 0x21 to 0x7E. */
export function characterAt(set: string | undefined, position: number): string | undefined {
  const character = GRAPHIC_SETS.get(set ?? '')?.characters[position - 0x21];
  return character === ' ' ? undefined : character;
}

export function isAccent(character: string): boolean {
  return character >= '\u0300' && character <= '\u036f';
}

export function compose(accent: string, base: string): string | undefined {
  const composed = base === ' ' ? SPACING_ACCENTS[ACCENTS.indexOf(accent)] : (base + accent).normalize('NFC');
  return composed?.length === 1 ? composed : undefined;
}

/** A character's place in a set. */
export type Code = readonly [set: string, position: number];

function codeOf(character: string, sets: readonly string[]): Code | undefined {
  if (character === ' ') return [sets[0] ?? '', 0x20];
  for (const set of sets) {
    const index = GRAPHIC_SETS.get(set)?.characters.indexOf(character) ?? -1;
    if (index >= 0) return [set, 0x21 + index];
  }
  return undefined;
}

/** How these sets represent a character: by one code, by an accent and a letter, or not at all. */
export function spell(character: string, sets: readonly string[]): Code[] | undefined {
  if (isAccent(character)) return undefined;
  const code = codeOf(character, sets);
  if (code) return [code];
  const spacing = ACCENTS[SPACING_ACCENTS.indexOf(character)];
  const [base = '', accent = ''] = spacing ? [' ', spacing] : character.normalize('NFD');
  if (!isAccent(accent) || compose(accent, base) !== character) return undefined;
  const [first, second] = [codeOf(accent, sets), codeOf(base, sets)];
  return first && second && [first, second];
}
