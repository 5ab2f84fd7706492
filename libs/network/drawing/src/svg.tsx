import type { Flight, Ladder } from '@septet/traces';
import { renderToString } from 'preact-render-to-string';
import { HEAD_HEIGHT, LIGHT, ROW_HEIGHT, widestLane, widthOf } from './canvas.ts';
import { estimate, FONT } from './fit.ts';
import { huesIn, type HueOf } from './hues.ts';
import { Heads, Lifelines, Rung } from './shapes.tsx';

const LANE_WIDTH = 116;
const USUAL_WIDTH = 900;

/** Some rows of a ladder, as a file that needs nothing else. */
export function svgOf(ladder: Ladder, rows: readonly Flight[], hueOf: HueOf = huesIn(ladder)): string {
  const laneWidth = Math.max(LANE_WIDTH, widestLane(ladder, USUAL_WIDTH));
  const canvas = { ladder, hueOf, laneWidth, palette: LIGHT, measure: estimate };
  const [width, height] = [widthOf(canvas), HEAD_HEIGHT + rows.length * ROW_HEIGHT];
  const picture = (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      font-family={FONT}
    >
      <rect width="100%" height="100%" fill={LIGHT.paper} />
      <Heads canvas={canvas} />
      <Lifelines canvas={canvas} top={HEAD_HEIGHT} bottom={height} />
      <g transform={`translate(0 ${HEAD_HEIGHT})`}>
        {rows.map((flight, row) => (
          <Rung canvas={canvas} flight={flight} row={row} />
        ))}
      </g>
    </svg>
  );
  return `${renderToString(picture)}\n`;
}
