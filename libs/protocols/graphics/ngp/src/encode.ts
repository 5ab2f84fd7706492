import { OctetWriter } from '@septet/core';
import { visibleLabels, visibleRuns, type Point } from '@septet/graphics/codecs/display';
import { coordinateOf, writeCommand, type Command, type Opcodes } from '@septet/graphics/codecs/ngp';
import type { Drawing } from '@septet/primitives/graphics';

const at = ({ x, y }: Point): Point => ({ x: coordinateOf(x), y: coordinateOf(y) });

export function encodeDrawing(drawing: Drawing, opcodes: Opcodes): Uint8Array {
  const writer = new OctetWriter();
  const write = (command: Command): unknown => writeCommand(writer, command, opcodes);
  write({ name: 'erase' });
  for (const run of visibleRuns(drawing)) {
    const start = run.length === 1 ? 'dotAbsolute' : 'moveAbsolute';
    run.forEach((point, index) => write({ name: index === 0 ? start : 'drawAbsolute', ...at(point) }));
  }
  for (const label of visibleLabels(drawing)) {
    write({ name: 'moveAbsolute', ...at(label) });
    write({ name: 'text', octets: label.octets });
  }
  write({ name: 'endPicture' });
  return writer.finish();
}
