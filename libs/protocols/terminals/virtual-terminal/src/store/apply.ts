import type { Update } from '@septet/primitives/vt';
import { Invalid } from '../wire/diagnostic.ts';
import { cellOf, requireAgreed, withValue } from './cell.ts';
import { destinationOf } from './moves.ts';
import { put, visit, type Position, type Store } from './store.ts';

export type Span = readonly [from: Position, to: Position];

/** The cells that an erase operation covers (2.3.7.5). */
export function spanOf({ pointer, settings }: Store, { operation, extent = 'end', count = 1 }: Update): Span {
  const [x, y, z] = pointer;
  const axes = operation === 'eraseBook' ? 3 : operation === 'erasePage' ? 2 : 1;
  if (!settings.erasure) throw new Invalid('erasure has not been agreed');
  if (settings.dimensions.length < axes) throw new Invalid(`${operation} needs ${axes} dimensions`);
  if (operation === 'eraseCharacters') return [pointer, [x + count - 1, y, z]];
  if (!['begin', 'end', 'whole'].includes(extent)) throw new Invalid(`"${extent}" is not an extent for erasing`);
  const corner = (limit: number): Position => [limit, axes > 1 ? limit : y, axes > 2 ? limit : z];
  return [extent === 'end' ? pointer : corner(1), extent === 'begin' ? pointer : corner(Infinity)];
}

/** Applies an update that has a wire form, as all those of an indication do. Returns how many elements it examined. */
export function apply(store: Store, update: Update): number {
  switch (update.operation) {
    case 'text':
      for (const character of update.text ?? '') put(store, cellOf(character, store.rendition));
      return 0;
    case 'attribute': {
      const { attribute = 'emphasis', value } = update;
      requireAgreed(store.settings, attribute, value);
      store.rendition = withValue(store.rendition, attribute, value);
      return 0;
    }
    case 'eraseCharacters':
    case 'eraseLine':
    case 'erasePage':
      return visit(store, ...spanOf(store, update), (line, [x]) => {
        line.elements.delete(x);
        store.size--;
      });
    default:
      store.pointer = destinationOf(store.settings, store.pointer, update);
      return 0;
  }
}
