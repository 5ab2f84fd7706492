import svgpath from 'svgpath';
import { PictureError } from '../picture-file.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

const PIXELS: Readonly<Record<string, number>> = { pt: 4 / 3, pc: 16, mm: 96 / 25.4, cm: 96 / 2.54, in: 96, em: 16 };

/** A length in user units. A percentage is of `whole`. */
export function lengthOf(text: string | undefined, whole = 0): number {
  const [, number = '0', unit = ''] =
    /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(%|[a-z]*)/i.exec(text ?? '') ?? [];
  return Number(number) * (unit === '%' ? whole / 100 : Object.hasOwn(PIXELS, unit) ? (PIXELS[unit] ?? 1) : 1);
}

/** The path data of a basic shape, or nothing for any other element. */
export function pathOf(
  element: string,
  attributes: Attributes,
  viewport: { width: number; height: number },
): string | undefined {
  const across = (name: string): number => lengthOf(attributes[name], viewport.width);
  const down = (name: string): number => lengthOf(attributes[name], viewport.height);
  switch (element) {
    case 'path':
      return attributes.d ?? '';
    case 'line':
      return `M${across('x1')} ${down('y1')}L${across('x2')} ${down('y2')}`;
    case 'polyline':
    case 'polygon':
      return attributes.points?.trim() ? `M${attributes.points}${element === 'polygon' ? 'z' : ''}` : '';
    case 'circle':
    case 'ellipse': {
      const [rx, ry] = element === 'circle' ? [across('r'), across('r')] : [across('rx'), down('ry')];
      return `M${across('cx') - rx} ${down('cy')}a${rx} ${ry} 0 0 0 ${2 * rx} 0a${rx} ${ry} 0 0 0 ${-2 * rx} 0`;
    }
    case 'rect': {
      const [width, height] = [across('width'), down('height')];
      const [rx, ry] = [
        Math.min(across('rx') || down('ry'), width / 2),
        Math.min(down('ry') || across('rx'), height / 2),
      ];
      const corner = (x: number, y: number): string => (rx > 0 ? `a${rx} ${ry} 0 0 1 ${x * rx} ${y * ry}` : '');
      const [h, v] = [width - 2 * rx, height - 2 * ry];
      return `M${across('x') + rx} ${down('y')}h${h}${corner(1, 1)}v${v}${corner(-1, 1)}h${-h}${corner(-1, -1)}v${-v}${corner(1, -1)}`;
    }
    default:
      return undefined;
  }
}

const CURVE_STEPS = 16;

/** De Casteljau's construction, along one axis. */
function along(controls: readonly number[], t: number): number {
  return controls.length === 1
    ? (controls[0] ?? 0)
    : along(
        controls.slice(1).map((value, index) => (1 - t) * (controls[index] ?? 0) + t * value),
        t,
      );
}

/** A path under a transform list, as runs of x, y, x, y. Curves become chords. */
export function flatten(data: string, transform: string): number[][] {
  const parsed = svgpath(data) as ReturnType<typeof svgpath> & { err: string };
  if (parsed.err) throw new PictureError(`a path is malformed (${parsed.err.replace(/^SvgPath: /, '')})`);
  const runs: number[][] = [];
  parsed
    .abs()
    .unshort()
    .unarc()
    .transform(transform)
    .iterate(([command, ...values], _index, x, y) => {
      if (command === 'M') return void runs.push([...values]);
      const run = runs.at(-1) ?? [];
      const [startX = x, startY = y] = run;
      if (command === 'C' || command === 'Q') {
        const [xs, ys] = [
          [x, ...values.filter((_, at) => at % 2 === 0)],
          [y, ...values.filter((_, at) => at % 2 === 1)],
        ];
        for (let step = 1; step <= CURVE_STEPS; step++)
          run.push(along(xs, step / CURVE_STEPS), along(ys, step / CURVE_STEPS));
      } else if (command === 'H' || command === 'V')
        run.push(command === 'H' ? (values[0] ?? x) : x, command === 'V' ? (values[0] ?? y) : y);
      else run.push(...(values.length > 0 ? values.slice(-2) : [startX, startY]));
    });
  return runs;
}
