import { OctetWriter } from '@septet/core';
import { visibleLabels, visibleSteps, type Point } from '@septet/graphics/codecs/display';
import { coordinateOf, writeCommand, type Command, type Opcodes } from '@septet/graphics/codecs/ngp';
import type { Drawing } from '@septet/primitives/graphics';

const COMMANDS = { move: 'moveAbsolute', draw: 'drawAbsolute', dot: 'dotAbsolute' } as const;

const at = ({ x, y }: Point): Point => ({ x: coordinateOf(x), y: coordinateOf(y) });

export function encodeDrawing(drawing: Drawing, opcodes: Opcodes): Uint8Array {
  const writer = new OctetWriter();
  const write = (command: Command): unknown => writeCommand(writer, command, opcodes);
  write({ name: 'erase' });
  for (const step of visibleSteps(drawing)) write({ name: COMMANDS[step.pen], ...at(step) });
  for (const label of visibleLabels(drawing)) {
    write({ name: 'moveAbsolute', ...at(label) });
    write({ name: 'text', octets: label.octets });
  }
  write({ name: 'endPicture' });
  return writer.finish();
}
