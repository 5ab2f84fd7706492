/** For each protocol, those that its data may hold where the PDU does not say. */
export type Layering = ReadonlyMap<string, readonly string[]>;

/** What a capture of ours says in the comment of each interface: `septet-layers/1 ecma82>clnp clnp>cotp`. */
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
