import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { CELL_WIDTH, PictureError, toAscii, type Imported } from '../picture-file.ts';
import { parseDocument, type Attributes } from './document.ts';
import { FigureReader } from './figures.ts';
import { boxAround, type Box } from './outlines.ts';
import { lengthOf, Preparation } from './prepare.ts';
import { checkSize } from './size.ts';

/** A glyph's base line stands this far above the corner of its cell. */
const BASE_LINE = 1 / 144;

function viewBoxOf({ viewBox, width, height }: Attributes): Box | undefined {
  const box = viewBox
    ?.trim()
    .split(/[\s,]+/)
    .map(Number) ?? [0, 0, lengthOf(width), lengthOf(height)];
  const [left = NaN, top = NaN, across = 0, down = 0] = box;
  return box.every(Number.isFinite) && Math.min(across, down) > 0 ? [left, top, across, down] : undefined;
}

/** Resolves style sheets, units, nesting, `use`, `switch` and markers, and turns every shape into a path. */
function simplified(document: string): string {
  let resvg;
  try {
    return (resvg = new Resvg(document)).toString();
  } catch (error) {
    throw new PictureError(`it cannot be read as SVG (${(error as Error).message}).`);
  } finally {
    resvg?.free();
  }
}

/** The outlines and text of an SVG, with its view box centred on the screen. Throws `PictureError`. */
function importSvg(text: string): Imported {
  const warnings = new Set<string>();
  const source = parseDocument(text);
  checkSize(source);
  const viewBox = viewBoxOf(source.attributes);
  const preparation = new Preparation({ width: viewBox?.[2] ?? 100, height: viewBox?.[3] ?? 100 }, warnings);
  const root = parseDocument(simplified(preparation.document(source)));
  const reader = new FigureReader(root, warnings);
  const all = reader.read(root);
  const [left, top, width, height] = viewBox ?? boxAround(all.map(({ run }) => run));
  const [right, bottom, side] = [left + width, top + height, Math.max(width, height) || 1];
  const page = { rings: [[left, top, right, top, right, bottom, left, bottom]], evenOdd: false };
  const figures = viewBox ? reader.within(all, [page]) : all;
  if (figures.length === 0) throw new PictureError(['it has no path, shape or text to draw.', ...warnings].join(' '));

  const place = (value: number, at: number): number =>
    0.5 + (at % 2 === 0 ? value - left - width / 2 : top + height / 2 - value) / side;
  const placed = figures.map(({ run, peg }) => ({ coordinates: run.map(place), peg }));
  if (placed.some(({ coordinates }) => !coordinates.every(Number.isFinite))) {
    throw new PictureError('a coordinate is too large.');
  }
  const labels = placed.flatMap(({ coordinates: [x = 0, y = 0], peg }) => {
    const words = peg && preparation.texts[peg.number]?.trim();
    if (!peg || !words) return [];
    warnings.add("Text is sent upright, in the display's own font and size.");
    const ascii = toAscii(words, warnings);
    return { x: Math.max(0, x - peg.anchor * ascii.length * CELL_WIDTH), y: y - BASE_LINE, text: ascii };
  });
  const polylines = placed.flatMap(({ coordinates, peg }) => (peg ? [] : { coordinates }));
  return { drawing: { polylines, labels }, warnings: [...warnings] };
}

let loaded: Promise<void> | undefined;

/** The function that imports an SVG. `program` gives the octets of resvg's WebAssembly, and is called at most once. */
export async function svgImporter(program: () => Uint8Array): Promise<typeof importSvg> {
  await (loaded ??= initWasm(program()));
  return importSvg;
}
