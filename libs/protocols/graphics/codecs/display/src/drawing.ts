import { EncodeError } from '@septet/core';
import type { Drawing } from '@septet/primitives/graphics';
import { contains, SCREEN, spansWithin, type Point } from './geometry.ts';

/** A move starts a run of lines, which draws continue. A dot stands alone. */
export interface Step extends Point {
  readonly pen: 'move' | 'draw' | 'dot';
}

/** A drawing's lines as steps on the screen. No protocol can address a point beyond it. */
export function* visibleSteps({ polylines }: Drawing): Generator<Step> {
  for (const { coordinates } of polylines) {
    if (coordinates.length % 2 !== 0 || !coordinates.every(Number.isFinite))
      throw new EncodeError('A polyline is pairs of finite numbers.');
    const pointAt = (index: number): Point => ({ x: coordinates[index] ?? 0, y: coordinates[index + 1] ?? 0 });
    if (coordinates.length === 2 && contains(SCREEN, pointAt(0))) yield { pen: 'dot', ...pointAt(0) };
    let isInRun = false;
    for (let index = 2; index < coordinates.length; index += 2) {
      const [from, to] = [pointAt(index - 2), pointAt(index)];
      const at = (t: number, pen: Step['pen']): Step => ({
        pen,
        x: from.x + t * (to.x - from.x),
        y: from.y + t * (to.y - from.y),
      });
      const [span] = spansWithin(from, to, SCREEN);
      if (span && (!isInRun || span[0] > 0)) yield at(span[0], 'move');
      if (span) yield at(span[1], 'draw');
      isInRun = span !== undefined && span[1] >= 1;
    }
  }
}

/** The labels that start on the screen, with their characters as octets. */
export function visibleLabels({ labels }: Drawing): (Point & { octets: Uint8Array })[] {
  return labels
    .filter((label) => contains(SCREEN, label))
    .map(({ x, y, text }) => {
      const [stranger] = /[^ -~]/u.exec(text) ?? [];
      if (stranger) throw new EncodeError(`${JSON.stringify(stranger)} cannot be sent: labels are printable ASCII.`);
      return { x, y, octets: new TextEncoder().encode(text.slice(0, Math.ceil(72 * (1 - x)))) };
    });
}
