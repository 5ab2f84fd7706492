import { useRef, useState } from 'preact/hooks';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Milliseconds between the samples of a synchronous tablet. */
export const PERIOD = 10;
const KEY_STEP = 1 / 64;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface Pen {
  /** The stroke so far, and where the keyboard has put the pen. */
  readonly trail: readonly Point[];
  readonly place: Point;
  readonly events: Record<
    'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onPointerCancel',
    (event: PointerEvent) => void
  > & {
    onKeyDown(event: KeyboardEvent): void;
  };
}

/** The pointer, or the arrow keys and the space bar, as a pen. A synchronous one is sampled by the clock. */
export function usePen(synchronous: boolean, onStroke: (points: readonly Point[]) => void): Pen {
  const [trail, setTrail] = useState<readonly Point[]>([]);
  const [place, setPlace] = useState<Point>({ x: 0.5, y: 0.5 });
  const stroke = useRef<{ points: Point[]; began: number }>(null);

  const move = (to: Point): void => {
    setPlace(to);
    if (!stroke.current) return;
    const { points, began } = stroke.current;
    const due = synchronous ? Math.min((performance.now() - began) / PERIOD, 10_000) : 0;
    while (points.length < due - 1) points.push(points.at(-1) ?? to);
    points.push(to);
    setTrail([...points]);
  };
  const press = (at: Point): void => {
    stroke.current = { points: [], began: performance.now() };
    move(at);
  };
  const lift = (): void => {
    if (stroke.current) onStroke(stroke.current.points);
    stroke.current = null;
    setTrail([]);
  };
  const pointOf = ({ currentTarget, clientX, clientY }: PointerEvent): Point => {
    const { left, bottom, width, height } = (currentTarget as Element).getBoundingClientRect();
    return { x: (clientX - left) / width, y: (bottom - clientY) / height };
  };
  const events: Pen['events'] = {
    onPointerDown(event) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      press(pointOf(event));
    },
    onPointerMove: (event) => stroke.current && move(pointOf(event)),
    onPointerUp: lift,
    onPointerCancel: lift,
    onKeyDown(event) {
      const [across = 0, up = 0] = ARROWS[event.key] ?? [];
      const within = (share: number): number => Math.max(0, Math.min(1, share));
      if (across || up) move({ x: within(place.x + across * KEY_STEP), y: within(place.y + up * KEY_STEP) });
      else if (event.key !== ' ') return;
      else if (stroke.current) lift();
      else press(place);
      event.preventDefault();
    },
  };
  return { trail, place, events };
}
