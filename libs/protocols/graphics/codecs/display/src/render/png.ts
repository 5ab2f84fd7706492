import { encode } from 'fast-png';
import { CELL_UNITS, strokesOf } from '../font.ts';
import type { Point } from '../geometry.ts';
import type { Glyph, Ink, Shape } from '../shapes.ts';

/** Pixels that may be painted, so that a picture of millions of thick lines cannot stop the service that renders it. */
const MOST_PAINTED = 150_000_000;

class Raster {
  readonly pixels: Uint8Array;
  painted = 0;

  constructor(private readonly size: number) {
    this.pixels = new Uint8Array(3 * size * size);
  }

  /** In pixels from the top left; right and bottom are exclusive. */
  fill(left: number, top: number, right: number, bottom: number, { colour }: Ink): void {
    const { size, pixels } = this;
    for (let y = Math.max(0, Math.round(top)); y < Math.min(size, Math.round(bottom)); y++) {
      for (let x = Math.max(0, Math.round(left)); x < Math.min(size, Math.round(right)); x++, this.painted++) {
        const at = 3 * (y * size + x);
        pixels[at] = colour >> 16;
        pixels[at + 1] = colour >> 8;
        pixels[at + 2] = colour;
      }
    }
  }

  line(from: Point, to: Point, ink: Ink): void {
    const scale = this.size - 1;
    const half = Math.max(1, Math.round(ink.width * scale)) / 2;
    const steps = Math.min(2 * scale, Math.ceil(scale * Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y))));
    for (let step = 0; step <= steps; step++) {
      const t = steps === 0 ? 0 : step / steps;
      const [x, y] = [0.5 + scale * (from.x + t * (to.x - from.x)), 0.5 + scale * (1 - from.y - t * (to.y - from.y))];
      this.fill(x - half, y - half, x + half, y + half, ink);
    }
  }

  glyph({ x, y, width, height, angle, character, ink }: Glyph): void {
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    const place = (point: Point): Point => {
      const across = ((point.x + CELL_UNITS.left) * width) / CELL_UNITS.width;
      const up = ((point.y + CELL_UNITS.baseLine) * height) / CELL_UNITS.height;
      return { x: x + across * cos - up * sin, y: y + across * sin + up * cos };
    };
    for (const stroke of strokesOf(character)) {
      stroke
        .map(place)
        .forEach((point, index, points) => this.line(points[index - 1] ?? point, point, { ...ink, width: 0 }));
    }
  }
}

export function toPng({ shapes }: { readonly shapes: Iterable<Shape> }, size: number): Uint8Array {
  const raster = new Raster(size);
  for (const shape of shapes) {
    if (raster.painted > MOST_PAINTED) break;
    if (shape.kind === 'line') raster.line(shape.from, shape.to, shape.ink);
    else if (shape.kind === 'glyph') raster.glyph(shape);
    else
      raster.fill(shape.left * size, (1 - shape.top) * size, shape.right * size, (1 - shape.bottom) * size, shape.ink);
  }
  return encode({ width: size, height: size, data: raster.pixels, channels: 3 });
}
