import type { Label } from '@septet/primitives/graphics';
import { CELL_WIDTH, MOST_POINTS, PictureError, toAscii, type Imported } from '../picture-file.ts';
import { parseDocument, type Element } from './document.ts';
import { flatten, lengthOf, pathOf, type Attributes } from './outlines.ts';

const CONTAINERS = new Set(['svg', 'g', 'a', 'switch']);
/** These draw nothing themselves. */
const PASSIVE = new Set([
  'defs',
  'symbol',
  'title',
  'desc',
  'metadata',
  'linearGradient',
  'radialGradient',
  'pattern',
  'clipPath',
  'mask',
  'marker',
  'filter',
]);
const UNSENT_PROPERTIES = [
  'clip-path',
  'mask',
  'filter',
  'marker-start',
  'marker-mid',
  'marker-end',
  'stroke-dasharray',
];
const INHERITED = ['fill', 'stroke', 'text-anchor', 'visibility'];
const ANCHORS: Readonly<Record<string, number>> = { middle: 0.5, end: 1 };
const DEEPEST_USE = 16;
/** A glyph's base line stands this far above the corner of its cell. */
const BASE_LINE = 1 / 144;

interface Inherited {
  readonly transform: string;
  readonly properties: Attributes;
  readonly uses: number;
}

class Reader {
  readonly warnings = new Set<string>();
  readonly runs: number[][] = [];
  readonly texts: (Label & { anchor: number })[] = [];
  private points = 0;

  constructor(
    private readonly byId: ReadonlyMap<string, Element>,
    private readonly viewport: { width: number; height: number },
  ) {}

  read(element: Element, outer: Inherited): void {
    const { name, attributes } = element;
    if (PASSIVE.has(name) || name.includes(':') || attributes.display === 'none') return;
    this.count(1);
    const own = Object.fromEntries(
      INHERITED.flatMap((key) => (attributes[key] ? [[key, attributes[key]]] : [])),
    ) as Attributes;
    const inherited = {
      ...outer,
      transform: `${outer.transform} ${attributes.transform ?? ''}`.trim(),
      properties: { ...outer.properties, ...own },
    };
    for (const key of UNSENT_PROPERTIES)
      if ((attributes[key] ?? 'none') !== 'none')
        this.warnings.add(`The property ${key} cannot be sent, and is ignored.`);
    if (CONTAINERS.has(name)) this.readChildren(element, inherited);
    else if (name === 'use') this.use(element, inherited);
    else if (inherited.properties.visibility === 'hidden') return;
    else if (name === 'text') this.text(element, inherited);
    else this.shape(element, inherited);
  }

  private readChildren({ children }: Element, inherited: Inherited): void {
    for (const child of children) if (typeof child !== 'string') this.read(child, inherited);
  }

  private count(points: number): void {
    if ((this.points += points) > MOST_POINTS)
      throw new PictureError(`it has more than ${MOST_POINTS} points and elements.`);
  }

  private use({ attributes, line }: Element, inherited: Inherited): void {
    const target = this.byId.get(/^#(.*)/.exec(attributes.href ?? attributes['xlink:href'] ?? '')?.[1] ?? '');
    if (!target) return void this.warnings.add('A <use> names something outside this file, and is left out.');
    if (inherited.uses >= DEEPEST_USE)
      throw new PictureError(`line ${line}: <use> nests more than ${DEEPEST_USE} deep.`);
    const moved = {
      ...inherited,
      uses: inherited.uses + 1,
      transform: `${inherited.transform} translate(${lengthOf(attributes.x)} ${lengthOf(attributes.y)})`,
    };
    if (target.name === 'symbol' && target.attributes.viewBox)
      this.warnings.add("A <symbol>'s own viewBox is ignored.");
    if (target.name === 'symbol') this.readChildren(target, moved);
    else this.read(target, moved);
  }

  private shape({ name, attributes, line }: Element, { transform, properties }: Inherited): void {
    const data = pathOf(name, attributes, this.viewport);
    if (data === undefined) return void this.warnings.add(`<${name}> cannot be sent, and is left out.`);
    const { fill = 'black', stroke = 'none' } = properties;
    if (fill === 'none' && properties.stroke === 'none') return;
    if (fill !== 'none' && name !== 'line') this.warnings.add('Fills cannot be sent, so shapes are drawn as outlines.');
    if (!/^(none|black|white|#0+|#f+|currentColor)$/i.test(stroke))
      this.warnings.add('Colours and line widths are not sent.');
    try {
      for (const run of flatten(data, transform)) {
        this.count(run.length / 2);
        if (run.length > 2) this.runs.push(run);
      }
    } catch (error) {
      throw error instanceof PictureError ? new PictureError(`line ${line}: ${error.message}`) : error;
    }
  }

  /** A span with a place of its own starts a new label. */
  private text(element: Element, { transform, properties }: Inherited): void {
    this.warnings.add("Text is sent upright, in the display's own font and size.");
    const pen = { x: 0, y: 0 };
    let label = { x: 0, y: 0, text: '', anchor: 0 };
    const visit = ({ name, attributes, children }: Element): void => {
      if (PASSIVE.has(name)) return;
      if (name === 'text' || (attributes.x ?? attributes.y ?? attributes.dy) !== undefined) {
        pen.x = (attributes.x ? lengthOf(attributes.x, this.viewport.width) : pen.x) + lengthOf(attributes.dx);
        pen.y = (attributes.y ? lengthOf(attributes.y, this.viewport.height) : pen.y) + lengthOf(attributes.dy);
        const [x = 0, y = 0] = flatten(`M${pen.x} ${pen.y}`, transform)[0] ?? [];
        this.texts.push(
          (label = {
            x,
            y,
            text: '',
            anchor: ANCHORS[attributes['text-anchor'] ?? properties['text-anchor'] ?? ''] ?? 0,
          }),
        );
      }
      for (const child of children) {
        this.count(typeof child === 'string' ? child.length : 1);
        if (typeof child === 'string') label.text += child;
        else visit(child);
      }
    };
    visit(element);
  }
}

function viewBoxOf({ viewBox, width, height }: Attributes): number[] | undefined {
  const box = viewBox
    ? viewBox
        .trim()
        .split(/[\s,]+/)
        .map(Number)
    : [0, 0, lengthOf(width), lengthOf(height)];
  return box.length === 4 && box.every(Number.isFinite) && Math.min(...box.slice(2)) > 0 ? box : undefined;
}

function boxAround({ runs, texts }: Reader): number[] {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const run of [...runs, ...texts.map(({ x, y }) => [x, y])]) {
    run.forEach(
      (value, at) =>
        ([low[at % 2], high[at % 2]] = [Math.min(low[at % 2] ?? 0, value), Math.max(high[at % 2] ?? 0, value)]),
    );
  }
  return [...low, ...high.map((value, axis) => value - (low[axis] ?? 0) || 1)];
}

/** The outlines and text of an SVG, with its view box centred on the screen. Throws `PictureError`. */
export function importSvg(text: string): Imported {
  const { root, byId } = parseDocument(text);
  const viewBox = viewBoxOf(root.attributes);
  const reader = new Reader(byId, { width: viewBox?.[2] ?? 100, height: viewBox?.[3] ?? 100 });
  reader.read(root, { transform: '', properties: {}, uses: 0 });
  const { runs, texts, warnings } = reader;
  if (runs.length + texts.length === 0)
    throw new PictureError(['it has no path, shape or text to draw.', ...warnings].join(' '));

  const [left = 0, top = 0, width = 1, height = 1] = viewBox ?? boxAround(reader);
  const side = Math.max(width, height);
  const place = (value: number, at: number): number =>
    0.5 + (at % 2 === 0 ? value - left - width / 2 : top + height / 2 - value) / side;
  const polylines = runs.map((run) => ({ coordinates: run.map(place) }));
  if (polylines.some(({ coordinates }) => !coordinates.every(Number.isFinite)))
    throw new PictureError('a coordinate is too large.');
  const labels = texts.map(({ x, y, text: words, anchor }) => {
    const ascii = toAscii(words, warnings).trim();
    return {
      x: Math.max(0, place(x, 0) - anchor * ascii.length * CELL_WIDTH),
      y: place(y, 1) - BASE_LINE,
      text: ascii,
    };
  });
  return { drawing: { polylines, labels: labels.filter((label) => label.text !== '') }, warnings: [...warnings] };
}
