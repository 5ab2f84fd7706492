import { allocate, concat, EMPTY } from '@septet/core';
import { viewOf, type CaptureInterface, type PacketDirection } from './packet.ts';
import { BLOCKS, BYTE_ORDER_MAGIC, DIRECTIONS, OPTIONS, padded } from './pcapng-format.ts';

export interface RecordedPacket {
  /** Its position among the interfaces of the file's header. */
  readonly interface: number;
  /** Milliseconds since 1970. The file keeps microseconds. */
  readonly date: number;
  readonly direction?: PacketDirection | undefined;
  readonly octets: Uint8Array;
}

type Option = readonly [code: number, value: Uint8Array | string | undefined];

/** A little-endian block: 32-bit fields, then data and options, each padded. */
function block(type: number, fields: readonly number[], data: Uint8Array, options: readonly Option[]): Uint8Array {
  const values = options.flatMap(([code, value]) =>
    value === undefined ? [] : [{ code, value: typeof value === 'string' ? new TextEncoder().encode(value) : value }],
  );
  if (values.length > 0) values.push({ code: OPTIONS.end, value: EMPTY });
  const length = values.reduce(
    (sum, { value }) => sum + 4 + padded(value.length),
    12 + 4 * fields.length + padded(data.length),
  );
  const octets = allocate(length);
  const view = viewOf(octets);
  let at = 0;
  const put = (word: number, following: Uint8Array = EMPTY): void => {
    view.setUint32(at, word, true);
    octets.set(following, at + 4);
    at += 4 + padded(following.length);
  };
  for (const word of [type, length, ...fields.slice(0, -1)]) put(word);
  put(fields.at(-1) ?? 0, data);
  for (const { code, value } of values) put(code + value.length * 0x10000, value);
  put(length);
  return octets;
}

/** The start of a pcapng file. Any number of `pcapngPacket` blocks may follow, and the file needs no ending. */
export function pcapngHeader(interfaces: readonly CaptureInterface[]): Uint8Array {
  const [version, unknownLength, noSnapLength] = [1, 0xffffffff, 0];
  return concat([
    block(BLOCKS.section, [BYTE_ORDER_MAGIC, version, unknownLength, unknownLength], EMPTY, [
      [OPTIONS.application, 'Septet'],
    ]),
    ...interfaces.map(({ linkType, name, comment, fcsLength }) =>
      block(BLOCKS.interface, [linkType, noSnapLength], EMPTY, [
        [OPTIONS.interfaceName, name],
        [OPTIONS.comment, comment],
        [OPTIONS.fcsLength, fcsLength ? Uint8Array.of(fcsLength) : undefined],
      ]),
    ),
  ]);
}

export function pcapngPacket({ interface: index, date, direction, octets }: RecordedPacket): Uint8Array {
  const ticks = Math.round(date * 1000);
  const fields = [index, Math.floor(ticks / 2 ** 32), ticks % 2 ** 32, octets.length, octets.length];
  const flags = direction && Uint8Array.of(DIRECTIONS.indexOf(direction), 0, 0, 0);
  return block(BLOCKS.packet, fields, octets, [[OPTIONS.packetFlags, flags]]);
}
