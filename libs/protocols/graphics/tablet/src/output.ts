import { strokesOf } from '@septet/graphics/codecs/display';
import { SCREEN_UNITS, type Command } from '@septet/graphics/codecs/ngp';
import type { Sample } from './wire.ts';

/** A step of the character grid is 2^-10 of the screen. */
const GRID = SCREEN_UNITS / 1024;
const ADVANCE = 6;

const clamp = (value: number): number => Math.max(-SCREEN_UNITS / 2, Math.min(SCREEN_UNITS / 2 - 1, Math.round(value)));

export function polyline(points: readonly Sample[]): Command[] {
  const start = points.length === 1 ? 'dotAbsolute' : 'moveAbsolute';
  return points.map(({ x, y }, index) => ({ name: index === 0 ? start : 'drawAbsolute', x: clamp(x), y: clamp(y) }));
}

/**
 * Generated characters: a 5 by 7 prototype, multiplied separately across and up, from the left end of its base line.
 * The RFC proposes a message for them but gives no format, so they go as RFC 292's vectors.
 */
export function characters(text: string, origin: Sample, multipliers: Sample): Command[] {
  return Array.from(text).flatMap((character, position) =>
    strokesOf(character).flatMap((stroke) =>
      polyline(
        stroke.map(({ x, y }) => ({
          x: origin.x + (ADVANCE * position + x) * multipliers.x * GRID,
          y: origin.y + y * multipliers.y * GRID,
        })),
      ),
    ),
  );
}
