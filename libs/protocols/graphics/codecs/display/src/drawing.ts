import { EncodeError } from '@septet/core';
import type { Drawing } from '@septet/primitives/graphics';
import { contains, SCREEN, spansWithin, type Point } from './geometry.ts';

/** A drawing's lines as runs of points on the screen. No protocol can address a point beyond it. */
export function visibleRuns({ polylines }: Drawing): Point[][] {
  const runs: Point[][] = [];
  for (const { coordinates } of polylines) {
    if (coordinates.length % 2 !== 0 || !coordinates.every(Number.isFinite))
      throw new EncodeError('A polyline is pairs of finite numbers.');
    const pointAt = (index: number): Point => ({ x: coordinates[index] ?? 0, y: coordinates[index + 1] ?? 0 });
    if (coordinates.length === 2 && contains(SCREEN, pointAt(0))) runs.push([pointAt(0)]);
    let run: Point[] | undefined;
    for (let index = 2; index < coordinates.length; index += 2) {
      const [from, to] = [pointAt(index - 2), pointAt(index)];
      const at = (t: number): Point => ({ x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) });
      const [span] = spansWithin(from, to, SCREEN);
      if (span && (!run || span[0] > 0)) runs.push((run = [at(span[0])]));
      if (span) run?.push(at(span[1]));
      if (!span || span[1] < 1) run = undefined;
    }
  }
  return runs;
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
