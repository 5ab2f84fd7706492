import { boxAround, type Run } from './outlines.ts';

/** What a path fills. */
export interface Area {
  readonly rings: readonly Run[];
  readonly evenOdd: boolean;
}

type Edge = readonly [x1: number, y1: number, x2: number, y2: number];

/** A frame is often drawn on the very edge of its clip, and half of its stroke then shows. As a share of the clip's size. */
const MARGIN = 1e-5;

function edgesOf(ring: Run): Edge[] {
  const at = (index: number): number => ring[index % ring.length] ?? 0;
  return Array.from({ length: ring.length / 2 }, (_, point) => [
    at(2 * point),
    at(2 * point + 1),
    at(2 * point + 2),
    at(2 * point + 3),
  ]);
}

function windingOf(edges: readonly Edge[], x: number, y: number): number {
  let winding = 0;
  for (const [x1, y1, x2, y2] of edges) {
    if (y1 <= y !== y2 <= y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) winding += Math.sign(y2 - y1);
  }
  return winding;
}

/** How far along a line, from 0 to 1, it crosses an edge. */
function crossingOf([x1, y1, x2, y2]: Edge, [x3, y3, x4, y4]: Edge): number | undefined {
  const determinant = (x2 - x1) * (y4 - y3) - (y2 - y1) * (x4 - x3);
  const onLine = ((x3 - x1) * (y4 - y3) - (y3 - y1) * (x4 - x3)) / determinant;
  const onEdge = ((x3 - x1) * (y2 - y1) - (y3 - y1) * (x2 - x1)) / determinant;
  return onLine > 0 && onLine < 1 && onEdge >= 0 && onEdge <= 1 ? onLine : undefined;
}

/** The union of some areas, to which lines are cut. */
export class Clip {
  readonly edges: readonly Edge[];
  private readonly areas: readonly { edges: Edge[]; evenOdd: boolean }[];
  private readonly margin: number;

  constructor(areas: readonly Area[]) {
    this.areas = areas.map(({ rings, evenOdd }) => ({ edges: rings.flatMap(edgesOf), evenOdd }));
    this.edges = this.areas.flatMap(({ edges }) => edges);
    this.margin = MARGIN * Math.max(...boxAround(areas.flatMap(({ rings }) => rings)).slice(2));
  }

  holds(x: number, y: number): boolean {
    const { areas, margin } = this;
    const isInside = (dx: number, dy: number): boolean =>
      areas.some(({ edges, evenOdd }) => windingOf(edges, x + dx, y + dy) % (evenOdd ? 2 : Infinity) !== 0);
    return [margin, -margin].some((dx) => isInside(dx, margin) || isInside(dx, -margin));
  }

  /** The parts of a run that lie inside. */
  cut(run: Run): Run[] {
    const parts: number[][] = [];
    let open: number[] | undefined;
    for (let point = 0; point + 2 < run.length; point += 2) {
      const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = run.slice(point, point + 4);
      const line: Edge = [x1, y1, x2, y2];
      const pointAt = (t: number): [number, number] => [x1 + t * (x2 - x1), y1 + t * (y2 - y1)];
      const crossings = this.edges.flatMap((edge) => crossingOf(line, edge) ?? []).sort((a, b) => a - b);
      // At a corner, it crosses two edges at once.
      const stops = [0, ...crossings.filter((t, at) => t - (crossings[at - 1] ?? -1) > 1e-9), 1];
      for (const [index, end] of stops.slice(1).entries()) {
        const start = stops[index] ?? 0;
        if (!this.holds(...pointAt((start + end) / 2))) open = undefined;
        else if (!open) parts.push((open = pointAt(start)));
        open?.push(...pointAt(end));
      }
    }
    return parts;
  }
}
