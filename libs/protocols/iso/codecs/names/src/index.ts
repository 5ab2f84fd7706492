import * as z from 'zod';

/** The object identifiers that the upper layers themselves must know. */
export const OIDS = {
  ber: '2.1.1',
  acse: '2.2.1.0.1',
  password: '2.2.3.1',
  // RFC 1698 gives these three to an application that only exchanges octets.
  plainSyntax: '1.0.11188.3.1.1',
  plainEncoding: '1.0.11188.3.2.1',
  plainContext: '1.0.11188.3.3',
  mms: '1.0.9506.2.1',
  mmsContext: '1.0.9506.2.3',
} as const;

const WORDS = new Map<string, string>([
  [OIDS.ber, 'BER'],
  [OIDS.acse, 'ACSE'],
  [OIDS.password, 'password'],
  [OIDS.plainSyntax, 'octets'],
  [OIDS.plainEncoding, 'octets'],
  [OIDS.plainContext, 'octets'],
  [OIDS.mms, 'MMS'],
  [OIDS.mmsContext, 'MMS'],
  ['1.0.9506.1.1', 'MMS'],
  ['1.0.8571.1.1', 'FTAM'],
  ['1.0.8571.2.1', 'FTAM'],
  ['2.6.0.1.6', 'X.400 transfer'],
  ['2.6.0.2.7', 'X.400 transfer'],
  ['2.6.0.2.12', 'RTSE'],
  ['2.5.3.1', 'X.500 access'],
  ['2.5.9.1', 'X.500 access'],
  ['2.9.0.0.2', 'CMIP'],
  ['2.9.1.1.4', 'CMIP'],
]);

/** A word for an object identifier, or failing that the identifier. */
export const wordFor = (oid: string): string => WORDS.get(oid) ?? oid;

/** Such as `1.0.9506.2.1 (MMS)`. */
export const oidInWords = (oid: string): string => (WORDS.has(oid) ? `${oid} (${wordFor(oid)})` : oid);

/** Of a session or presentation selector, in octets. */
export const LONGEST_SELECTOR = 16;

/** A selector in a topology: hexadecimal, as SCL files and devices' manuals give it. */
export function selectorOption(usual: string, longest = LONGEST_SELECTOR): z.ZodDefault<z.ZodString> {
  const pattern = new RegExp(`^ *([0-9a-fA-F]{2} *){0,${longest}}$`);
  return z.string().regex(pattern, `must be up to ${longest} octets in hexadecimal, such as "${usual}"`).default(usual);
}
