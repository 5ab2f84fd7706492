import { CR, ESCAPE, LF, RUBOUT, SPACE, type Point } from '../wire/codes.ts';
import { ALPHA_MODE, FORM_FEED, GRAPH_MODE, TAGS } from '../wire/tektronix.ts';

const HOME = { x: 0, y: 767 };
const CHARACTER = { width: 14, height: 22 };
const MOST_MARKS = 2000;

/** A vector, or a character at a place. */
export type Mark = { readonly from: Point; readonly to: Point } | { readonly at: Point; readonly character: string };

/** A Tektronix storage tube. In graph mode, the first vector is `dark`. */
export interface Tube {
  mode: 'alpha' | 'dark' | 'bright';
  beam: Point;
  /** The parts of an address that have not changed may be left out. */
  address: { highY: number; lowY: number; highX: number };
  previous: number;
  marks: Mark[];
}

export function blankTube(): Tube {
  return { mode: 'alpha', beam: HOME, address: { highY: 0, lowY: 0, highX: 0 }, previous: 0, marks: [] };
}

function store({ marks }: Tube, mark: Mark): void {
  if (marks.push(mark) > MOST_MARKS) marks.shift();
}

function graph(tube: Tube, code: number, previous: number): void {
  const { address } = tube;
  const tag = code & TAGS.lowY;
  const bits = code & 0o37;
  if (tag === TAGS.lowY) address.lowY = bits;
  else if (tag === TAGS.high) address[(previous & TAGS.lowY) === TAGS.lowY ? 'highX' : 'highY'] = bits;
  else {
    const to = { x: (address.highX << 5) | bits, y: (address.highY << 5) | address.lowY };
    if (tube.mode === 'bright') store(tube, { from: tube.beam, to });
    tube.beam = to;
    tube.mode = 'bright';
  }
}

export function writeTube(tube: Tube, code: number): void {
  const { previous, beam } = tube;
  tube.previous = code;
  if (previous === ESCAPE) {
    if (code === FORM_FEED) Object.assign(tube, blankTube());
  } else if (code === GRAPH_MODE) tube.mode = 'dark';
  else if (code === ALPHA_MODE) tube.mode = 'alpha';
  else if (code === CR) Object.assign(tube, { mode: 'alpha', beam: { ...beam, x: 0 } });
  else if (code === LF) tube.beam = { ...beam, y: beam.y < CHARACTER.height ? HOME.y : beam.y - CHARACTER.height };
  else if (code >= SPACE && tube.mode !== 'alpha') graph(tube, code, previous);
  else if (code >= SPACE && code !== RUBOUT) {
    if (code !== SPACE) store(tube, { at: beam, character: String.fromCharCode(code) });
    tube.beam = { ...beam, x: (beam.x + CHARACTER.width) % 1024 };
  }
}
