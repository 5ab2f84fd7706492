export const STATUS_OCTETS = 24;
/** Byte 1, bits 4 to 7, as BS.776 gives them: the user bits carry this transport. */
export const USER_BITS_MODE = 0x40;

const PROFESSIONAL = 0x01;
const RATE_CODES = new Map([
  [44_100, 0x40],
  [48_000, 0x80],
  [32_000, 0xc0],
]);
const [STEREOPHONIC, SINGLE_CHANNEL] = [0x02, 0x04];
/** Byte 2: 16 bits of a possible 20, and 24 of 24. */
const [SIXTEEN_BITS, TWENTY_FOUR_BITS] = [0x08, 0x2c];

export interface AudioDescription {
  /** Channel status can say only 32, 44.1 or 48 kHz. */
  readonly rate: number | undefined;
  readonly channels: 1 | 2;
  readonly bits: 16 | 24;
}

/** x^8 + x^4 + x^3 + x^2 + 1, from all ones, over bits in the order of transmission. */
export function statusCheck(status: Uint8Array): number {
  let remainder = 0xff;
  for (const octet of status.subarray(0, STATUS_OCTETS - 1)) {
    remainder ^= octet;
    for (let bit = 0; bit < 8; bit++) remainder = remainder & 1 ? (remainder >> 1) ^ 0xb8 : remainder >> 1;
  }
  return remainder;
}

export function encodeStatus({ rate, channels, bits }: AudioDescription, carriesMessages: boolean): Uint8Array {
  const status = new Uint8Array(STATUS_OCTETS);
  status[0] = PROFESSIONAL | (RATE_CODES.get(rate ?? 0) ?? 0);
  status[1] = (channels === 1 ? SINGLE_CHANNEL : STEREOPHONIC) | (carriesMessages ? USER_BITS_MODE : 0);
  status[2] = bits === 16 ? SIXTEEN_BITS : TWENTY_FOUR_BITS;
  status[STATUS_OCTETS - 1] = statusCheck(status);
  return status;
}

export function decodeStatus([first = 0, second = 0, third]: Uint8Array): AudioDescription & {
  carriesMessages: boolean;
} {
  if (!(first & PROFESSIONAL)) return { rate: undefined, channels: 2, bits: 24, carriesMessages: false };
  return {
    rate: [...RATE_CODES].find(([, code]) => code === (first & 0xc0))?.[0],
    channels: (second & 0x0f) === SINGLE_CHANNEL ? 1 : 2,
    bits: third === SIXTEEN_BITS ? 16 : 24,
    carriesMessages: (second & 0xf0) === USER_BITS_MODE,
  };
}
