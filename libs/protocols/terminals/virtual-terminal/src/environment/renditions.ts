/** The argument of SGR for each name of 2.2.7.5, in the order in which unnamed levels of emphasis take them. */
export const EMPHASES: ReadonlyMap<string, number> = new Map([
  ['normal', 0],
  ['high', 1],
  ['invisible', 8],
  ['underline', 4],
  ['negative', 7],
  ['low', 2],
  ['slow', 5],
  ['fast', 6],
]);

export const COLOURS: readonly string[] = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

const CATEGORIES = [['normal', 'high', 'low'], ['slow', 'fast'], ['negative'], ['invisible'], ['underline']];

/** A device may combine one rendition from each category, as in "high+underline". */
export function isRealizable(emphasis: string): boolean {
  const categories = emphasis.split('+').map((part) => CATEGORIES.findIndex((names) => names.includes(part)));
  return !categories.includes(-1) && new Set(categories).size === categories.length;
}
