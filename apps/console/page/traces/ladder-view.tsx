import { DARK, HEAD_HEIGHT, Heads, Lifelines, LIGHT, ROW_HEIGHT, Rung } from '@septet/drawing';
import { widestLane, widthOf, xOf, type Canvas, type HueOf } from '@septet/drawing';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Arrow, Flight, Ladder } from '@septet/traces';
import { useMediaQuery } from '../shell/media-query.ts';
import { measure } from './measure.ts';

interface Props {
  readonly ladder: Ladder;
  readonly rows: readonly Flight[];
  readonly hueOf: HueOf;
  readonly selected: Arrow | undefined;
  select(arrow: Arrow | undefined): void;
}

/** Rows are drawn in blocks of this many, from one block above the view to one below. */
const BLOCK = 8;

/** Where a key leads from the selected arrow: to the next or previous one, along its row, or to the nearest arrow of another. */
function destinationOf(key: string, { ladder, rows, selected }: Props, page: number): Arrow | undefined {
  const onward = { n: 1, p: -1 }[key];
  if (onward) {
    const all = rows.flatMap(({ arrows }) => arrows);
    return all[Math.max(0, (selected ? all.indexOf(selected) : -1) + onward)] ?? selected;
  }
  const row = rows.findIndex(({ arrows }) => selected && arrows.includes(selected));
  const placeOf = ({ from, to }: Arrow): number => ladder.laneOf(from) + ladder.laneOf(to);
  const side = { ArrowLeft: -1, ArrowRight: 1 }[key];
  const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -rows.length, End: rows.length }[key];
  if (side === undefined && step === undefined) return undefined;
  const { arrows } = rows[Math.max(0, Math.min(rows.length - 1, row + (step ?? 0)))] ?? { arrows: [] };
  if (!selected) return arrows[0];
  const distance = (arrow: Arrow): number => placeOf(arrow) - placeOf(selected);
  const candidates = arrows.filter((arrow) => side === undefined || Math.sign(distance(arrow)) === side);
  return candidates.sort((one, other) => Math.abs(distance(one)) - Math.abs(distance(other)))[0] ?? selected;
}

function reveal(view: HTMLElement, canvas: Canvas, row: number, arrow: Arrow): void {
  const top = row * ROW_HEIGHT;
  const room = view.clientHeight - HEAD_HEIGHT;
  // The rows on either side stay in view too.
  const above = view.scrollTop - (top - ROW_HEIGHT);
  const below = top + 2 * ROW_HEIGHT - view.scrollTop - room;
  if (Math.max(above, below) > 2 * ROW_HEIGHT) view.scrollTop = top - room / 2;
  else view.scrollTop += Math.max(below, 0) - Math.max(above, 0);
  const middle = (xOf(canvas, arrow.from) + xOf(canvas, arrow.to)) / 2;
  const offCentre = middle - view.scrollLeft - view.clientWidth / 2;
  if (Math.abs(offCentre) > (view.clientWidth - canvas.laneWidth) / 2) view.scrollLeft += offCentre;
}

/** Only the rows near the view exist, so the length of a trace costs nothing in scrolling. */
export function LadderView(props: Props): VNode {
  const { ladder, rows, hueOf, selected, select } = props;
  const view = useRef<HTMLDivElement>(null);
  const [[width, height], setSize] = useState([0, 0] as [number, number]);
  const [block, setBlock] = useState(0);
  const palette = useMediaQuery('(prefers-color-scheme: dark)') ? DARK : LIGHT;
  const laneWidth = widestLane(ladder, width);
  const canvas = useMemo(() => ({ ladder, laneWidth, palette, hueOf, measure }), [ladder, laneWidth, palette, hueOf]);

  useLayoutEffect(() => {
    const element = view.current as HTMLElement;
    const observer = new ResizeObserver(() => setSize([element.clientWidth, element.clientHeight]));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const selectedRow = useMemo(
    () => rows.findIndex(({ arrows }) => selected && arrows.includes(selected)),
    [rows, selected],
  );
  useLayoutEffect(() => {
    if (view.current && selected) reveal(view.current, canvas, selectedRow, selected);
  }, [selected?.id, selectedRow, height]);

  const page = Math.ceil(height / ROW_HEIGHT);
  const onKeyDown = (event: KeyboardEvent): void => {
    const destination =
      event.altKey || event.metaKey || event.ctrlKey
        ? undefined
        : destinationOf(event.key, props, Math.max(1, page - 2));
    if (!destination) return;
    event.preventDefault();
    select(destination);
  };
  const onClick = ({ target }: MouseEvent): void => {
    const id = (target as Element).closest('[data-arrow]')?.getAttribute('data-arrow');
    if (id) select(ladder.arrows.find((arrow) => arrow.id === id));
  };

  const first = Math.max(0, Math.min((block - 1) * BLOCK, rows.length - page));
  const last = Math.min(rows.length, first + page + 3 * BLOCK);
  const full = Math.max(width, widthOf(canvas));
  const bottom = Math.max(last * ROW_HEIGHT, height - HEAD_HEIGHT);
  // A row that is given its earlier node is not drawn again.
  const drawn = useMemo(() => new WeakMap<Flight, VNode>(), [canvas, rows, selected]);
  const draw = (flight: Flight, index: number): VNode => {
    const row = first + index;
    if (!drawn.has(flight))
      drawn.set(flight, <Rung key={row} canvas={canvas} flight={flight} row={row} selected={selected} />);
    return drawn.get(flight) as VNode;
  };
  return (
    <div
      class="ladder"
      ref={view}
      role="listbox"
      tabIndex={0}
      aria-label="Ladder of primitives. The arrow keys move through it."
      aria-activedescendant={selected && `arrow-${selected.id}`}
      onScroll={({ currentTarget }) => setBlock(Math.floor(currentTarget.scrollTop / ROW_HEIGHT / BLOCK))}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div style={{ width: `${full}px`, height: `${HEAD_HEIGHT + rows.length * ROW_HEIGHT}px` }}>
        <svg class="heads" width={full} height={HEAD_HEIGHT} aria-hidden="true">
          <Heads canvas={canvas} />
        </svg>
        <svg
          class="rungs"
          width={full}
          height={bottom - first * ROW_HEIGHT}
          style={{ top: `${HEAD_HEIGHT + first * ROW_HEIGHT}px` }}
          role="presentation"
        >
          <g transform={`translate(0 ${-first * ROW_HEIGHT})`}>
            <Lifelines canvas={canvas} top={first * ROW_HEIGHT} bottom={bottom} />
            <g>{rows.slice(first, last).map(draw)}</g>
          </g>
        </svg>
      </div>
    </div>
  );
}
