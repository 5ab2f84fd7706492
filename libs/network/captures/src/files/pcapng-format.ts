/** The codes of the pcapng format (draft-ietf-opsawg-pcapng) that are read or written here. */
export const BLOCKS = { section: 0x0a0d0d0a, interface: 1, obsoletePacket: 2, simplePacket: 3, packet: 6 } as const;
export const BYTE_ORDER_MAGIC = 0x1a2b3c4d;

export const OPTIONS = {
  end: 0,
  comment: 1,
  application: 4,
  interfaceName: 2,
  timeResolution: 9,
  fcsLength: 13,
  timeOffset: 14,
  packetFlags: 2,
} as const;

/** By the low two bits of a packet's flags. */
export const DIRECTIONS = [undefined, 'inbound', 'outbound'] as const;

export const padded = (length: number): number => (length + 3) & ~3;
