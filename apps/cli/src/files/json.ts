/** JSON itself escapes only some of the characters that a terminal would obey. */
export function printJson(value: unknown, print = console.log): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  print(JSON.stringify(value).replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escape));
}
