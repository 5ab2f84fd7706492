import type { Update } from '@septet/primitives/vt';

const NEW_LINE: Update = { operation: 'newLine' };

/**
 * Lines of text as updates, from column `x` of a store in which nothing wraps by itself. A full line is followed by
 * NEW-LINE at once, so one that comes after a full line continues it, and any other ends it.
 */
export function wrap(text: string, x: number, columns: number): Update[] {
  const updates: Update[] = [];
  let column = x;
  text.split('\n').forEach((line, index) => {
    if (index > 0 || column > columns) {
      updates.push(NEW_LINE);
      column = 1;
    }
    for (let start = 0; start < line.length;) {
      const piece = line.slice(start, start + columns - column + 1);
      updates.push({ operation: 'text', text: piece });
      start += piece.length;
      column += piece.length;
      if (column <= columns) continue;
      updates.push(NEW_LINE);
      column = 1;
    }
  });
  return updates;
}
