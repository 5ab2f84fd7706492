// The commands of RFC 292's level 0, which RFC 199's host also sends.
import { DecodeError, EncodeError, OctetWriter, type OctetReader } from '@septet/core';

/** The screen's side, in the units of a coordinate. Coordinates run from -16384 to 16383. */
export const SCREEN_UNITS = 32_768;
export const NGP_TSAP = 'ngp';

export type Command =
  | { readonly name: 'null' | 'erase' | 'endPicture' }
  | { readonly name: `${'move' | 'draw' | 'dot'}${'Absolute' | 'Relative'}`; readonly x: number; readonly y: number }
  | { readonly name: 'text' | 'textRestore'; readonly octets: Uint8Array }
  | { readonly name: 'escape'; readonly device: number; readonly octets: Uint8Array };

/** The commands by their operation code. The RFC calls its assignment provisional, and keeps 128 to 255 for others. */
export type Opcodes = readonly (Command['name'] | undefined)[];
export const OPCODES: Opcodes = [
  'null',
  'erase',
  'moveAbsolute',
  'moveRelative',
  'drawAbsolute',
  'drawRelative',
  'dotAbsolute',
  'dotRelative',
  'text',
  'textRestore',
  'endPicture',
  'escape',
];

const LONG_COUNT = 0x8000;

/** A place from 0 to 1 across the screen, as the nearest coordinate. */
export const coordinateOf = (share: number): number =>
  Math.max(0, Math.min(SCREEN_UNITS - 1, Math.round(share * SCREEN_UNITS))) - SCREEN_UNITS / 2;
export const shareOf = (coordinate: number): number => coordinate / SCREEN_UNITS + 0.5;

export function writeCommand(writer: OctetWriter, command: Command, opcodes = OPCODES): OctetWriter {
  writer.uint8(opcodes.indexOf(command.name));
  if ('x' in command) {
    const [least, most] = command.name.endsWith('Absolute')
      ? [-SCREEN_UNITS / 2, SCREEN_UNITS / 2 - 1]
      : [1 - SCREEN_UNITS, SCREEN_UNITS - 1];
    for (const value of [command.x, command.y]) {
      if (!Number.isInteger(value) || value < least || value > most)
        throw new EncodeError(`${value} is not from ${least} to ${most}`);
      writer.uint16(value & 0xffff);
    }
  }
  if ('device' in command) writer.uint8(command.device);
  if (!('octets' in command)) return writer;
  const { length } = command.octets;
  if (length >= LONG_COUNT) throw new EncodeError(`A string has at most ${LONG_COUNT - 1} octets`);
  return (length < 128 ? writer.uint8(length) : writer.uint16(LONG_COUNT + length)).octets(command.octets);
}

export function encodeCommands(commands: readonly Command[], opcodes = OPCODES): Uint8Array {
  return commands.reduce((writer, command) => writeCommand(writer, command, opcodes), new OctetWriter()).finish();
}

function readString(reader: OctetReader): Uint8Array | undefined {
  const size = (reader.peek() ?? 0) < 128 ? 1 : 2;
  if (reader.remaining < size) return undefined;
  const count = reader.uint(size) % LONG_COUNT;
  return reader.remaining < count ? undefined : reader.octets(count);
}

function readOperands(reader: OctetReader, name: Command['name']): Command | undefined {
  if (name === 'null' || name === 'erase' || name === 'endPicture') return { name };
  if (name === 'text' || name === 'textRestore' || name === 'escape') {
    const device = name === 'escape' && !reader.done ? reader.uint8() : 0;
    const octets = readString(reader);
    return octets && (name === 'escape' ? { name, device, octets } : { name, octets });
  }
  return reader.remaining < 4
    ? undefined
    : { name, x: (reader.uint16() << 16) >> 16, y: (reader.uint16() << 16) >> 16 };
}

/** The next command, or nothing if the reader holds only its beginning. Throws `DecodeError` for an unknown code. */
export function readCommand(reader: OctetReader, opcodes = OPCODES): Command | undefined {
  if (reader.done) return undefined;
  const start = reader.offset;
  const code = reader.uint8();
  const name = opcodes[code];
  if (!name) throw new DecodeError(`Code ${code} is not of level 0, which this display has.`, start);
  const command = readOperands(reader, name);
  if (!command) reader.offset = start;
  return command;
}
