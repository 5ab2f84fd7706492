import leven from 'leven';
import { LIMITS } from './limits.ts';

/** One token of a NATS subject, and one DNS label as Kubernetes wants it. */
const NAME = /^[a-z]([a-z0-9-]*[a-z0-9])?$/;
const MOST_LISTED = 40;

export function isName(text: string, longest: number = LIMITS.nameLength): boolean {
  return text.length <= longest && NAME.test(text);
}

export function nameRule(longest: number = LIMITS.nameLength): string {
  return `Use up to ${longest} letters, digits and inner hyphens, starting with a letter.`;
}

/** A network's name from its file's, for a topology that gives none. */
export function nameFromFile(file: string): string {
  const stem = (file.split(/[\\/]/).pop() ?? '').replace(/\.[^.]*$/, '');
  const words =
    stem
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const name = words.join('-').slice(0, LIMITS.networkNameLength).replace(/-$/, '');
  return isName(name, LIMITS.networkNameLength) ? name : 'network';
}

/** `maxTpduSize`, `max-tpdu-size` and `MAX_TPDU_SIZE` are one key. */
export function fold(key: string): string {
  return key.toLowerCase().replace(/[-_ ]/g, '');
}

/** A user's text in a message, cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** The remedy for a word that is not one of `choices`: the nearest of them, or else all. */
export function didYouMean(word: string, choices: readonly string[]): string {
  const typed = fold(word.slice(0, 64));
  const [nearest] = choices
    .map((choice) => ({ choice, distance: leven(typed, fold(choice)) }))
    .sort((one, other) => one.distance - other.distance);
  if (!nearest) return 'Remove it.';
  if (nearest.distance <= Math.min(3, Math.ceil(typed.length / 3))) return `Did you mean "${nearest.choice}"?`;
  return `Use one of: ${choices.slice(0, MOST_LISTED).join(', ')}${choices.length > MOST_LISTED ? ', …' : '.'}`;
}
