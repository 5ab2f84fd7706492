import { OctetWriter } from '@septet/core';
import { visibleLabels, visibleRuns } from '@septet/graphics/codecs/display';
import type { Drawing } from '@septet/primitives/graphics';
import { absolute, addressOf } from '../operands.ts';

const [NO_OP, CLEAR, PLOT, MOVE, BIND_FONT, CHANGE_FONT] = [0o200, 0o206, 0o207, 0o211, 0o216, 0o217];

export function encodeDrawing(drawing: Drawing): Uint8Array {
  const writer = new OctetWriter().octets([
    CLEAR,
    BIND_FONT,
    ...absolute(1),
    ...new TextEncoder().encode('small'),
    CHANGE_FONT,
    ...absolute(1),
  ]);
  for (const [first = { x: 0, y: 0 }, ...others] of visibleRuns(drawing)) {
    writer.uint8(MOVE).octets(addressOf(first)).uint8(PLOT);
    for (const point of others.length > 0 ? others : [first]) writer.octets(addressOf(point));
  }
  // This dialect always wraps, so a label is cut off at the edge instead.
  for (const label of visibleLabels(drawing))
    writer
      .uint8(MOVE)
      .octets(addressOf(label))
      .octets(label.octets.subarray(0, Math.floor(72 * (1 - label.x))));
  return writer.uint8(NO_OP).finish();
}
