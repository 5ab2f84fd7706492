import * as z from 'zod';

const OPTIONAL_TYPES = [
  'bit',
  'unsignedBinary',
  'signedBinary',
  'unsignedDecimal',
  'signedDecimal',
  'floating',
] as const;

export const presentationOptions = z.strictObject({
  renegotiation: z.boolean().default(true).describe('Whether it supports subset DP-B, and not only DP-A.'),
  compression: z.boolean().default(true).describe('Whether it supports STD-1 compression, for users that ask for it.'),
  dataTypes: z
    .array(z.enum(OPTIONAL_TYPES))
    .default([...OPTIONAL_TYPES])
    .describe('The data types that it supports besides octets and characters.'),
});

export type PresentationOptions = z.infer<typeof presentationOptions>;

export interface PresentationConfig extends PresentationOptions {
  /** The limit of the session layer below. It also bounds what compressed data may expand to. */
  readonly maxSsduSize: number;
}
