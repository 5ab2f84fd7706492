import type { Update } from '@septet/primitives/vt';
import { spell } from '../environment/graphic-sets.ts';
import { Invalid } from '../wire/diagnostic.ts';
import { apply, spanOf, type Span } from './apply.ts';
import { ATTRIBUTES, cellOf, characterOf, renditionOf, requireAgreed, valueOf, withValue } from './cell.ts';
import type { Cell, Rendition } from './cell.ts';
import { homeMove, route } from './moves.ts';
import { floorOf, lineAt, put, visit, type Position, type Store } from './store.ts';

const WHOLE_BOOK: Span = [
  [1, 1, 1],
  [Infinity, Infinity, Infinity],
];

/**
 * Carries out one update of a request, and gives `emit` the updates with a wire form that have its effect (3.1.1).
 * Text is written up to its first invalid character. Any other update is carried out wholly or not at all.
 */
export function write(store: Store, update: Update, emit?: (basic: Update) => void): void {
  if (update.operation === 'text') return writeText(store, update.text ?? '', emit);
  for (const basic of expand(store, update)) {
    apply(store, basic);
    emit?.(basic);
  }
}

function writeText(store: Store, given: string, emit?: (basic: Update) => void): void {
  let text = '';
  try {
    for (const character of given.normalize('NFC')) {
      if (!spell(character, store.settings.sets)) throw new Invalid('a character is not in the agreed graphic sets');
      put(store, cellOf(character, store.rendition));
      text += character;
    }
  } finally {
    if (text) emit?.({ operation: 'text', text });
  }
}

function expand(store: Store, update: Update): Update[] {
  const { operation, extent } = update;
  if (operation === 'home') return [homeMove(store.settings, update)];
  if (operation === 'attribute' && extent && extent !== 'modal') return restyle(store, update);
  if (operation === 'eraseCharacters' && update.count === 0) return [];
  if (operation === 'eraseBook' || (operation.startsWith('erase') && update.keepAttributes))
    return erase(store, update);
  return [update];
}

/** ATTRIBUTE over an extent: each character in it is written again. */
function restyle(store: Store, update: Update): Update[] {
  const { attribute = 'emphasis', value, extent, count = 1 } = update;
  const { pointer } = store;
  const location: Position = [update.x ?? pointer[0], update.y ?? pointer[1], update.z ?? pointer[2]];
  const spans: Partial<Record<string, Span>> = {
    whole: WHOLE_BOOK,
    range: [pointer, [pointer[0] + count - 1, pointer[1], pointer[2]]],
    location: [location, location],
  };
  const span = spans[extent ?? ''];
  if (!span) throw new Invalid(`"${extent}" is not an extent for an attribute`);
  requireAgreed(store.settings, attribute, value);
  return rewrite(store, [], span, (cell) => {
    const rendition = withValue(renditionOf(cell), attribute, value);
    return rendition === renditionOf(cell) ? undefined : cellOf(characterOf(cell), rendition);
  });
}

/** ERASE-BOOK goes page by page. An erased cell can keep attributes on the wire only as a space. */
function erase(store: Store, update: Update): Update[] {
  const { settings, pointer } = store;
  const span = spanOf(store, update);
  const steps: Update[] = [{ ...update, keepAttributes: false }];
  if (update.operation === 'eraseBook') {
    steps[0] = { operation: 'erasePage', extent: update.extent };
    const others = new Set<number>();
    visit(store, ...span, (_line, [, , z]) => z !== pointer[2] && others.add(z));
    let at = pointer;
    for (const z of others) {
      steps.push(...route(settings, at, (at = [pointer[0], pointer[1], z])), {
        operation: 'erasePage',
        extent: 'whole',
      });
    }
    steps.push(...route(settings, at, pointer));
  }
  if (!update.keepAttributes) return steps;
  const blank = (cell: Cell): Cell | undefined => (renditionOf(cell) ? cellOf(' ', renditionOf(cell)) : undefined);
  return rewrite(store, steps, span, blank, true);
}

/** Adds the steps that replace characters of a span, and that then restore the pointer and the rendition. */
function rewrite(
  store: Store,
  steps: Update[],
  span: Span,
  replacement: (cell: Cell) => Cell | undefined,
  erased = false,
): Update[] {
  const { settings, pointer } = store;
  let at = pointer;
  let rendition = store.rendition;
  const select = (wanted: Rendition): void => {
    for (const attribute of ATTRIBUTES) {
      const value = valueOf(wanted, attribute);
      if (value !== valueOf(rendition, attribute)) steps.push({ operation: 'attribute', attribute, value });
    }
    rendition = wanted;
  };
  const enter = (cell: Cell, [x, y, z]: Position): void => {
    steps.push(...route(settings, at, [x, y, z]));
    select(renditionOf(cell));
    steps.push({ operation: 'text', text: characterOf(cell) });
    at = [x + 1, y, z];
  };
  visit(store, ...span, (line, position) => {
    const cell = replacement(line.elements.get(position[0]) ?? 0);
    if (cell !== undefined) enter(cell, position);
  });

  // No move reaches the limit of X (2.2.3.2.1), so the way back there is to write the last cell again.
  const [x, y, z] = pointer;
  if (x > (settings.dimensions[0]?.bound ?? 0) && at[0] !== x) {
    const line = lineAt(store, y, z);
    const last = line?.elements.get(x - 1);
    const open = y >= floorOf(store, 1, store.book.elements.get(z)) && z >= floorOf(store, 2, store.book);
    let covered = false;
    visit(store, ...span, (other, [column]) => (covered ||= other === line && column === x - 1));
    const cell = last !== undefined && covered ? (replacement(last) ?? (erased ? undefined : last)) : last;
    if (cell !== undefined && open) enter(cell, [x - 1, y, z]);
  }
  steps.push(...route(settings, at, pointer));
  select(store.rendition);
  return steps;
}
