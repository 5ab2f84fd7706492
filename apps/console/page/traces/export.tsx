import { render } from 'preact';
import type { Flight } from '@septet/traces';
import { HEAD_HEIGHT, Heads, Lifelines, LIGHT, ROW_HEIGHT, Rung, widthOf, type Canvas } from './drawing.tsx';
import { FONT } from './measure.ts';

const LANE_WIDTH = 116;

/** Saves every row, not only those in view, as a file that needs nothing else. */
export function exportSvg(shown: Pick<Canvas, 'ladder' | 'hueOf'>, rows: readonly Flight[], name: string): void {
  const canvas = { ...shown, palette: LIGHT, laneWidth: LANE_WIDTH };
  const [width, height] = [widthOf(canvas), HEAD_HEIGHT + rows.length * ROW_HEIGHT];
  const holder = document.createElement('div');
  render(
    <svg width={width} height={height} viewBox={`0 0 ${width} ${height}`} font-family={FONT}>
      <rect width="100%" height="100%" fill={LIGHT.paper} />
      <Heads canvas={canvas} />
      <Lifelines canvas={canvas} top={HEAD_HEIGHT} bottom={height} />
      <g transform={`translate(0 ${HEAD_HEIGHT})`}>
        {rows.map((flight, row) => (
          <Rung canvas={canvas} flight={flight} row={row} />
        ))}
      </g>
    </svg>,
    holder,
  );
  const file = new Blob([new XMLSerializer().serializeToString(holder.firstChild as Node)], { type: 'image/svg+xml' });
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
