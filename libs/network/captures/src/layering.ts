/** For each protocol, those that its data may hold where the PDU does not say. */
export type Layering = ReadonlyMap<string, readonly string[]>;

/** Stands for the medium itself, where the link type does not say which protocols are on it. */
export const MEDIUM = '';

/** A capture of ours says in the comment of each interface what lies on what: `septet-layers/1 >one one>two`. */
const MARK = 'septet-layers/1';

export function layeringOf(pairs: readonly (readonly [lower: string, upper: string])[]): Layering {
  const layering = new Map<string, string[]>();
  for (const [lower, upper] of pairs) layering.set(lower, [...new Set([...(layering.get(lower) ?? []), upper])]);
  return layering;
}

export function formatLayering(layering: Layering): string {
  return [MARK, ...[...layering].flatMap(([lower, uppers]) => uppers.map((upper) => `${lower}>${upper}`))].join(' ');
}

/** Nothing, if the comment is not ours. */
export function parseLayering(comment = ''): Layering | undefined {
  const [mark, ...pairs] = comment.split(' ');
  if (mark !== MARK) return undefined;
  return layeringOf(pairs.map((pair) => pair.split('>')).map(([lower = '', upper = '']) => [lower, upper]));
}
