import { clear, contains, restyle, setBackdrop, type Box, type Ink, type Point } from '@septet/graphics/codecs/display';
import { ProtocolError } from '../operands.ts';
import { inkOf, paint, pictureOn, regionOf, type Surface } from '../screen/screen.ts';

type Operation = (surface: Surface, box: Box) => void;

/** Between the lines of a hatching, as a share of the screen. */
const PITCH = 1 / 64;

function line(surface: Surface, from: Point, to: Point, box?: Box): void {
  paint(surface, { kind: 'line', from, to, ink: inkOf(surface.screen) }, box);
}

/** Hatchings are laid over the whole screen and clipped, so that those of neighbouring rectangles meet. */
function hatch(...directions: ((at: number) => [Point, Point])[]): Operation {
  return (surface, box) => {
    for (const across of directions)
      for (let at = -1 + PITCH / 2; at < 2; at += PITCH) line(surface, ...across(at), box);
  };
}

const vertical = (x: number): [Point, Point] => [
  { x, y: 0 },
  { x, y: 1 },
];
const horizontal = (y: number): [Point, Point] => [
  { x: 0, y },
  { x: 1, y },
];
const leaningLeft = (x: number): [Point, Point] => [
  { x, y: 0 },
  { x: x - 1, y: 1 },
];
const leaningRight = (x: number): [Point, Point] => [
  { x, y: 0 },
  { x: x + 1, y: 1 },
];

function marks(length: number): Operation {
  return (surface, box) => {
    for (let y = PITCH / 2; y < 1; y += PITCH)
      for (let x = PITCH / 2; x < 1; x += PITCH) line(surface, { x, y }, { x: x + length, y }, box);
  };
}

function restyled(change: (ink: Ink, surface: Surface) => Partial<Ink>): Operation {
  return (surface, box) =>
    restyle(pictureOn(surface), regionOf(surface.screen, box), (ink) => ({ ...ink, ...change(ink, surface) }));
}

export const invert: Operation = (surface, box) => {
  const { foreground, background } = surface.screen.context;
  const opposite = (colour: number): number =>
    colour === foreground ? background : colour === background ? foreground : colour;
  const [picture, middle] = [pictureOn(surface), { x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2 }];
  const behind =
    picture.shapes.find((shape) => shape.kind === 'backdrop' && contains(shape, middle))?.ink.colour ?? background;
  restyled(({ colour }) => ({ colour: opposite(colour) }))(surface, box);
  setBackdrop(picture, regionOf(surface.screen, box), opposite(behind));
};

/** The report names these without numbering them. They are numbered in its order. */
const OPERATIONS: readonly Operation[] = [
  invert,
  (surface, box) => clear(pictureOn(surface), regionOf(surface.screen, box)),
  restyled((_ink, { screen }) => ({ colour: screen.context.foreground })),
  (surface, box) => setBackdrop(pictureOn(surface), regionOf(surface.screen, box), surface.screen.context.background),
  restyled(() => ({ blink: true })),
  restyled(() => ({ blink: false })),
  (surface, { left, bottom, right, top }) => {
    const corners = [
      { x: left, y: bottom },
      { x: right, y: bottom },
      { x: right, y: top },
      { x: left, y: top },
    ];
    corners.forEach((corner, index) => line(surface, corner, corners[(index + 1) % 4] ?? corner));
  },
  hatch(vertical),
  hatch(horizontal),
  hatch(leaningLeft),
  hatch(leaningRight),
  hatch(vertical, horizontal),
  hatch(leaningLeft, leaningRight),
  marks(0),
  marks(PITCH / 2),
];

export function processRectangle(surface: Surface, number: number, box: Box): void {
  const operation = OPERATIONS[number];
  if (!operation) throw new ProtocolError(`there are the operations 0 to ${OPERATIONS.length - 1}`);
  operation(surface, box);
}
