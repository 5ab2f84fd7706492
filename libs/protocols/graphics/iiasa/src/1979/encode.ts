import { EncodeError, OctetWriter } from '@septet/core';
import { LABEL_CELL, visibleLabels, visibleSteps } from '@septet/graphics/codecs/display';
import type { Drawing } from '@septet/primitives/graphics';
import { absolute, addressOf, HIGHEST_ABSOLUTE, relative } from '../operands.ts';
import { CODE, layoutOf, type Mnemonic } from './codes.ts';

/** One command with its fixed operands. Their number tells whether it is meant for two dimensions or three. */
export function encodeCommand(name: Mnemonic, ...operands: number[]): number[] {
  const layout = ([2, 3] as const)
    .map((dimensions) => layoutOf(CODE[name], dimensions))
    .find((each) => each?.kinds.length === operands.length);
  if (!layout) throw new EncodeError(`${name} does not take ${operands.length} operands`);
  const encode = (value: number, index: number): number[] => {
    if (layout.kinds[index] !== 'n') return layout.kinds[index] === 'w' ? absolute(value) : relative(value);
    if ((value & 0x7f) !== value) throw new EncodeError(`${value} is not from 0 to 127`);
    return [value];
  };
  return [CODE[name], ...operands.flatMap(encode)];
}

export function encodeDrawing(drawing: Drawing): Uint8Array {
  const cell = [LABEL_CELL.width, LABEL_CELL.height].map((share) => Math.round(share * HIGHEST_ABSOLUTE));
  const writer = new OctetWriter().octets([
    CODE.NOP,
    CODE.GBEG,
    CODE.CLR,
    CODE.NWRP,
    ...encodeCommand('SYMS', ...cell),
  ]);
  for (const step of visibleSteps(drawing)) {
    if (step.pen !== 'draw') writer.uint8(CODE.MOVA).octets(addressOf(step));
    if (step.pen !== 'move') writer.uint8(CODE.PLTA).octets(addressOf(step));
  }
  for (const label of visibleLabels(drawing)) writer.uint8(CODE.MOVA).octets(addressOf(label)).octets(label.octets);
  return writer.uint8(CODE.GEND).finish();
}
