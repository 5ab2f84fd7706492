import { PictureError } from '../picture-file.ts';
import { Clip, type Area } from './clip.ts';
import { elementsIn, type Element } from './document.ts';
import { boxAround, flatten, matrixOf, transformed, type Run } from './outlines.ts';
import { ANCHORS, FIRST_PEG } from './prepare.ts';
import { checkPoints } from './size.ts';

/** A run of lines; or, with `peg`, the one point at which a text stands. */
export interface Figure {
  readonly run: Run;
  readonly peg?: { readonly number: number; readonly anchor: number };
}

const UNSENT_PROPERTIES = ['mask', 'filter', 'stroke-dasharray'];
/** Points that are transformed, and pairs of a line and a clip's edge that are compared. */
const MOST_STEPS = 200_000_000;

const moved = (run: Run, { attributes: { transform } }: Element): Run =>
  transform ? transformed(run, matrixOf(transform)) : run;

/** Reads the SVG that resvg has simplified. It has only groups and paths, and each has its own properties in full. */
export class FigureReader {
  private readonly definitions: ReadonlyMap<string, Element>;
  private points = 0;
  private steps = 0;
  private isBlank = true;

  constructor(
    root: Element,
    private readonly warnings: Set<string>,
  ) {
    const defined = elementsIn(root).flatMap((each) => (each.name === 'defs' ? elementsIn(each) : []));
    this.definitions = new Map(defined.map((each) => [`url(#${each.attributes.id})`, each]));
  }

  /** What shows of an element, in the coordinates of its parent. */
  read(element: Element): Figure[] {
    const { name, attributes } = element;
    if (name === 'defs' || attributes.opacity === '0' || attributes.visibility !== undefined) return [];
    for (const property of UNSENT_PROPERTIES.filter((each) => attributes[each] !== undefined)) {
      this.warnings.add(`The property ${property} cannot be sent, and is ignored.`);
    }
    const figures = name === 'path' ? this.path(element) : elementsIn(element).flatMap((child) => this.read(child));
    const shown = this.clipped(figures, element, new Set());
    this.spend(shown, 1);
    return attributes.transform ? shown.map((figure) => ({ ...figure, run: moved(figure.run, element) })) : shown;
  }

  within(figures: readonly Figure[], areas: readonly Area[]): Figure[] {
    const clip = new Clip(areas);
    this.spend(figures, clip.edges.length);
    return figures.flatMap((figure) => {
      const [x = 0, y = 0] = figure.run;
      if (figure.peg) return clip.holds(x, y) ? figure : [];
      return clip.cut(figure.run).map((run) => ({ run }));
    });
  }

  private spend(figures: readonly Figure[], stepsEach: number): void {
    for (const { run } of figures) this.steps += (stepsEach * run.length) / 2;
    if (this.steps > MOST_STEPS) throw new PictureError('its clipping or its nesting is too intricate.');
  }

  private runsOf({ attributes: { d = '' } }: Element): Run[] {
    return flatten(d, (points) => checkPoints((this.points += points))).filter(({ length }) => length > 2);
  }

  private path(element: Element): Figure[] {
    const { attributes } = element;
    const runs = this.runsOf(element);
    const number = Number(attributes['stroke-miterlimit']) - FIRST_PEG;
    if (number >= 0) {
      return [
        { run: runs[0]?.slice(0, 2) ?? [], peg: { number, anchor: ANCHORS[attributes['stroke-linejoin'] ?? ''] ?? 0 } },
      ];
    }
    // White shows only on something else.
    const paintOf = (name: string): string | undefined => {
      const { [name]: paint, [`${name}-opacity`]: opacity } = attributes;
      return paint === 'none' || opacity === '0' || (paint === '#ffffff' && this.isBlank) ? undefined : paint;
    };
    const [stroke, fill] = [paintOf('stroke'), runs.some(({ length }) => length > 4) ? paintOf('fill') : undefined];
    if (fill) this.warnings.add('Fills cannot be sent, so shapes are drawn as outlines.');
    if (stroke && !/^#(0+|f+)$/.test(stroke)) this.warnings.add('Colours and line widths are not sent.');
    // A drawing in white lines is meant for a dark page, as a display is.
    const isDrawn = stroke ?? fill ?? (attributes.stroke === '#ffffff' && attributes['stroke-opacity'] !== '0');
    this.isBlank &&= !isDrawn;
    return isDrawn ? runs.map((run) => ({ run })) : [];
  }

  /** A clip may itself be clipped. */
  private clipped(figures: Figure[], { attributes }: Element, seen: Set<Element>): Figure[] {
    const clip = this.definitions.get(attributes['clip-path'] ?? '');
    if (!clip || seen.has(clip)) return figures;
    const isRelative = clip.attributes.clipPathUnits === 'objectBoundingBox';
    const [left, top, width, height] = isRelative ? boxAround(figures.map(({ run }) => run)) : [0, 0, 1, 1];
    const inPlace = (ring: Run): Run => moved(transformed(ring, [width, 0, 0, height, left, top]), clip);
    const areas = elementsIn(clip).flatMap((child) => this.areasOf(child));
    const placed = areas.map((area) => ({ ...area, rings: area.rings.map(inPlace) }));
    return this.clipped(this.within(figures, placed), clip, seen.add(clip));
  }

  private areasOf(element: Element): Area[] {
    const own = { rings: this.runsOf(element), evenOdd: element.attributes['clip-rule'] === 'evenodd' };
    const areas = [own, ...elementsIn(element).flatMap((child) => this.areasOf(child))];
    return areas.map((area) => ({ ...area, rings: area.rings.map((ring) => moved(ring, element)) }));
  }
}
