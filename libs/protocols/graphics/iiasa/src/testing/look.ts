import { interpret, pictureOf } from '@septet/graphics/codecs/display';

export const ascii = (text) => [...new TextEncoder().encode(text)];
const units = (share) => Math.round(share * 16_383 * 1000) / 1000;

/** Interprets a stream of octets, lists of octets and strings, and gives ways to look at the result. */
export function show(dialect, parts, device) {
  const stream = Uint8Array.from(
    parts.flat(Infinity).flatMap((part) => (typeof part === 'string' ? ascii(part) : part)),
  );
  const outcome = interpret(dialect, [stream], device);
  const { shapes } = pictureOf(outcome.device);
  const ofKind = (kind) => shapes.filter((shape) => shape.kind === kind);
  const rows = Array.from({ length: 24 }, () => Array(80).fill(' '));
  for (const { x, y, character } of ofKind('glyph'))
    (rows[23 - Math.round(y * 24)] ?? [])[Math.round(x * 80)] = character;
  return {
    ...outcome,
    stream,
    shapes,
    ofKind,
    notes: outcome.device.notes,
    /** As x, y, x, y in the full range of addresses. */
    lines: ofKind('line').map(({ from, to }) => [from.x, from.y, to.x, to.y].map(units)),
    /** The screen's lines from the top, joined by bars. */
    text: rows
      .map((row) => row.join('').trimEnd())
      .join('|')
      .replace(/\|+$/, ''),
  };
}
