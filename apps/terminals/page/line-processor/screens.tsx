import type { Point, Snapshot } from '@septet/terminals/line-processor';
import type { VNode } from 'preact';
import type { Mouse } from './input.ts';

/** The part of the tube's 1024 by 1024 places that can be seen. */
const TUBE = { width: 1024, height: 780 };

/** One line, as runs of characters that look alike. */
function runsOf({ lines, columns, standout, bugs, cursor }: Snapshot, row: number): { look: string; text: string }[] {
  const runs: { look: string; text: string }[] = [];
  [...(lines[row] ?? '').padEnd(columns)].forEach((text, x) => {
    const here = (point: Point): boolean => point.x === x && point.y === lines.length - 1 - row;
    const looks = [
      standout[row]?.includes(x) && 'lp-standout',
      bugs.some(here) && 'lp-bug',
      here(cursor) && 'lp-cursor',
    ];
    const look = looks.filter(Boolean).join(' ');
    const last = runs.at(-1);
    if (last?.look === look) last.text += text;
    else runs.push({ look, text });
  });
  return runs;
}

export function Display({ snapshot, mouse }: { mouse: Mouse; snapshot: Snapshot }): VNode {
  const { lines, columns } = snapshot;
  return (
    <div class="lp-bezel">
      <div
        class="lp-display"
        role="application"
        aria-label="Display"
        tabIndex={0}
        {...mouse('display', columns, lines.length)}
      >
        {lines.map((_line, row) => (
          <div key={row}>
            {runsOf(snapshot, row).map(({ look, text }, index) => (
              <span key={index} class={look}>
                {text}
              </span>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}

export function Tube({ tube, mouse }: { mouse: Mouse; tube: NonNullable<Snapshot['tube']> }): VNode {
  const { width, height } = TUBE;
  const at = ({ x, y }: Point): string => `${x} ${height - y}`;
  const vectors = tube.marks.map((mark) => ('to' in mark ? `M${at(mark.from)}L${at(mark.to)}` : ''));
  return (
    <section class="card">
      <h2>Storage tube</h2>
      <div class="lp-tube" role="application" aria-label="Storage tube" tabIndex={0} {...mouse('tube', width, height)}>
        <svg viewBox={`0 0 ${width} ${height}`}>
          <path class="lp-vectors" d={vectors.join('')} />
          {tube.marks.map(
            (mark, index) =>
              'at' in mark && (
                <text key={index} x={mark.at.x} y={height - mark.at.y}>
                  {mark.character}
                </text>
              ),
          )}
          {tube.cursor && <path d={`M${at(tube.cursor)}m-12 0h24m-12 -12v24`} />}
        </svg>
      </div>
    </section>
  );
}
