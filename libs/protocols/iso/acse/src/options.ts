import { isOid } from '@septet/iso/codecs/ber';
import * as z from 'zod';
import { LONGEST_PASSWORD, type Verifier } from './password.ts';

const title = z
  .string()
  .refine((text) => text === '' || isOid(text), 'must be an object identifier, such as 1.1.1.999.1');

export const acseOptions = z.strictObject({
  apTitle: title.default('1.1.1.999.1').describe('The AP title that it calls, and that it answers to; empty for none.'),
  aeQualifier: z.int32().default(12).describe('The AE qualifier that goes with that title.'),
  callingApTitle: title.default('1.1.1.999').describe('The AP title that it gives as a caller; empty for none.'),
  callingAeQualifier: z.int32().default(12).describe('The AE qualifier that goes with that title.'),
  strict: z.boolean().default(false).describe('Whether it refuses calls to any other AP title or AE qualifier.'),
  password: z
    .string()
    .min(1)
    .max(LONGEST_PASSWORD / 4)
    .optional()
    .describe('What callers must give. Plans and manifests hold only a digest of it.'),
});

export type AcseOptions = z.infer<typeof acseOptions>;

export interface AcseConfig extends Omit<AcseOptions, 'password'> {
  readonly verifier?: Verifier;
}
