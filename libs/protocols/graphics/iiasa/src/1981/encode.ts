import { OctetWriter } from '@septet/core';
import { visibleLabels, visibleSteps } from '@septet/graphics/codecs/display';
import type { Drawing } from '@septet/primitives/graphics';
import { absolute, absoluteAt, addressOf, HIGHEST_ABSOLUTE } from '../operands.ts';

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
  for (const step of visibleSteps(drawing)) {
    if (step.pen !== 'draw') writer.uint8(MOVE).octets(addressOf(step)).uint8(PLOT);
    if (step.pen !== 'move') writer.octets(addressOf(step));
  }
  // This dialect always wraps, and may then scroll. So a label is cut off at the edge, counted from its rounded address.
  for (const label of visibleLabels(drawing)) {
    const address = addressOf(label);
    const room = Math.floor((72 * (HIGHEST_ABSOLUTE - absoluteAt(address, 0))) / HIGHEST_ABSOLUTE);
    writer.uint8(MOVE).octets(address).octets(label.octets.subarray(0, room));
  }
  return writer.uint8(NO_OP).finish();
}
