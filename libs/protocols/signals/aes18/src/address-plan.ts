import { EncodeError } from '@septet/core';
import { SYSTEM_ADDRESS, type Destination } from './wire/packet.ts';

export const PROFILES = ['aes18', 'bs776'] as const;
export type Profile = (typeof PROFILES)[number];

/** Table 6, by address bits 7 and 6. */
export const CLASSES = ['local', 'production', 'distribution', 'common'] as const;
export type ApplicationClass = (typeof CLASSES)[number];

export const TYPE = { timeCode: 0x02, text: 0x19, referenceData: 0x1d, description: 0x1f } as const;
const RESERVED_BIT = 0x20;
const DATA_UPDATE = 255;

/** Table 6.2, by address bits 4 to 0. */
const TYPES = [
  ...[
    'default',
    'audio data',
    'time code',
    ...Array<string>(5).fill('reserved'),
    ...Array<string>(8).fill('user defined'),
  ],
  ...['data channel', 'switching and routing', 'control', 'signal processing', 'post-production', 'subcodes'],
  ...[
    'television data system',
    'radio data system',
    'subtitles',
    'text',
    'engineering notebook',
    'production notebook',
  ],
  ...['mail', 'reference data', 'channel set-up', 'application description'],
];

/** Table 7, by type. Each entry covers four extensions. */
const EXTENSIONS: Readonly<Record<number, Readonly<Record<number, string>>>> = {
  [TYPE.timeCode]: {
    4: 'EBU time code',
    8: 'SMPTE time code',
    12: 'SMPTE drop-frame time code',
    16: 'film time code, 24 frames/s',
    20: 'film time code, 25 frames/s',
    24: 'film time code, 30 frames/s',
    32: 'film keycode, 35 mm',
    36: 'film keycode, 16 mm',
    48: 'sample address code',
  },
  0x10: Object.fromEntries(Array.from({ length: 15 }, (_, row) => [4 + 4 * row, 'transparent data'])),
  0x11: { 4: 'signal source', 8: 'signal destination', 24: 'ESbus routing control' },
  0x12: { 28: 'ESbus recorder control' },
  0x16: { 4: 'NICAM data' },
  0x17: { 4: 'RDS' },
  [TYPE.text]: { 12: 'ITTS packet' },
  0x1a: { 4: 'permanent information' },
  [TYPE.referenceData]: {
    4: 'title',
    8: 'programme number',
    16: 'copyright',
    20: 'source',
    24: 'programme type',
    28: 'language',
    32: 'strand',
    36: 'date of transmission',
    40: 'date of resending',
    44: 'duration',
    48: 'take number',
    60: 'ESCORT classification',
  },
  [TYPE.description]: Object.fromEntries(TYPES.slice(1).map((type, row) => [4 + 4 * row, `description of ${type}`])),
};

export const classOf = (address: number): ApplicationClass => CLASSES[address >> 6] ?? 'common';
export const typeOf = (address: number): number => address & 0x1f;
export const addressOf = (scope: ApplicationClass, type: number): number => (CLASSES.indexOf(scope) << 6) | type;

/** What clause 7 says that a message for this destination holds. */
export function labelOf({ address, extension = 0 }: Destination): string {
  const type = address & RESERVED_BIT ? 'reserved' : (TYPES[typeOf(address)] ?? 'reserved');
  if (extension === DATA_UPDATE) return `${type}: data update`;
  return (address & RESERVED_BIT ? undefined : EXTENSIONS[typeOf(address)]?.[extension & ~3]) ?? type;
}

/** Where the description of an application goes: its own class, and its type as the extension (tables 6.3 and 7). */
export function descriptionAddressOf(address: number): Required<Destination> {
  return { address: addressOf(classOf(address), TYPE.description), extension: typeOf(address) << 2 };
}

/** Throws `EncodeError` for a destination that an application may not use. BS.776 has no address plan. */
export function checkDestination({ address, extension = 0 }: Destination, profile: Profile): void {
  for (const [name, value] of Object.entries({ address, extension })) {
    if ((value & 0xff) !== value)
      throw new EncodeError(`The ${name} ${value} is out of range. It is one octet, 0 to 255.`);
  }
  const name = `0x${address.toString(16).toUpperCase()}`;
  if (address === SYSTEM_ADDRESS) throw new EncodeError(`The address ${name} is reserved for system packets.`);
  if (profile === 'aes18' && address & RESERVED_BIT) {
    throw new EncodeError(
      `The address ${name} has bit 5 set, which AES18 reserves. Choose another, or the profile bs776.`,
    );
  }
}
