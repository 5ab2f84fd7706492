import { OctetReader, OctetWriter } from '@septet/core';
import type { Position } from './record.ts';

/** A move, in steps of 22.5 degrees from positive X; or a position relative to the last character frame. */
export type Special = { readonly direction: number } | { readonly shift: Position };

/** Figure 3. */
const STROKES = [0x47, 0x48, 0x51, 0x52, 0x53, 0x54, 0x55, 0x56, 0x57, 0x58, 0x41, 0x42, 0x43, 0x44, 0x45, 0x46];
const REPOSITION = 0x70;
const HALF_SQUARE = 32;

/** From the centre of a 64-unit square to its perimeter. */
export function moveOf(direction: number): Position {
  const [x, y] = [Math.cos((direction * Math.PI) / 8), Math.sin((direction * Math.PI) / 8)];
  const scale = HALF_SQUARE / Math.max(Math.abs(x), Math.abs(y));
  return [Math.round(x * scale) | 0, Math.round(y * scale) | 0];
}

export function encodeSpecial(characters: readonly Special[]): Uint8Array {
  const writer = new OctetWriter();
  for (const character of characters) {
    if ('direction' in character) writer.uint8(STROKES[character.direction & 15] ?? 0);
    else writer.uint8(REPOSITION).uint(((character.shift[0] & 0xfff) << 12) | (character.shift[1] & 0xfff), 3);
  }
  return writer.finish();
}

/** Codes that are neither strokes nor a change of position are passed over. */
export function decodeSpecial(data: Uint8Array): Special[] {
  const reader = new OctetReader(data);
  const characters: Special[] = [];
  while (!reader.done) {
    const code = reader.uint8();
    if (STROKES.includes(code)) characters.push({ direction: STROKES.indexOf(code) });
    if (code !== REPOSITION) continue;
    const deltas = reader.uint(3);
    characters.push({ shift: [(deltas << 8) >> 20, (deltas << 20) >> 20] });
  }
  return characters;
}
