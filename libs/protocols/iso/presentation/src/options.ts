import { selectorOption } from '@septet/iso/codecs/names';
import * as z from 'zod';

export const isoPresentationOptions = z.strictObject({
  selector: selectorOption('00000001').describe(
    'Its presentation selector, and the one that it calls, in hexadecimal.',
  ),
  strict: z.boolean().default(false).describe('Whether it refuses calls to any other presentation selector.'),
});

export type IsoPresentationOptions = z.infer<typeof isoPresentationOptions>;
