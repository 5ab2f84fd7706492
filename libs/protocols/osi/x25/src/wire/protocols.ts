/** What the first octet of call user data stands for, as ISO/TR 9577 and T.70 assign it. */
const CALL_PROTOCOLS: Readonly<Record<number, string>> = {
  0x01: 'X.29',
  0x02: 'T.70',
  0x03: 'transport',
  0x80: 'SNAP',
  0x81: 'CLNP',
  0x82: 'ES-IS',
  0x83: 'IS-IS',
  0x8e: 'IPv6',
  0xcc: 'IP',
  0xcf: 'PPP',
};

export function protocolOfCall([identifier = -1]: Uint8Array): string | undefined {
  return CALL_PROTOCOLS[identifier];
}
