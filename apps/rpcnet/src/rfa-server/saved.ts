import { FAULT_NAMES, type PermanentReservation, type SavedTransfer } from '@septet/rpcnet/rfa';
import * as z from 'zod';

/** The formats in which the server keeps what must survive it. */
export const FORMAT_VERSION = 1;

const count = z.int().min(0);

export const reservationsSchema: z.ZodType<readonly PermanentReservation[]> = z.array(
  z.object({
    file: z.string(),
    owner: z.string(),
    mode: z.enum([
      'writeExclusive',
      'readExclusive',
      'writeSharedWrite',
      'writeSharedRead',
      'readSharedWrite',
      'readSharedRead',
    ]),
  }),
);

const common = {
  key: z.string().regex(/^[\w-]+$/),
  origin: count.max(0xffffff),
  number: count.max(0xff),
  owner: z.string(),
  file: z.string(),
  phase: z.enum(['waiting', 'running', 'completed', 'failed']),
  fault: z.enum(FAULT_NAMES).optional(),
  window: z.object({ edge: count, bits: count.max(0xff) }),
};

export const transferSchema: z.ZodType<SavedTransfer> = z.discriminatedUnion('role', [
  z.object({
    ...common,
    role: z.literal('send'),
    destination: count,
    extent: z.object({ start: count, length: count, version: z.string() }),
  }),
  z.object({
    ...common,
    role: z.literal('receive'),
    placement: z.enum(['replace', 'append', 'overwrite']),
    at: count,
    count: count.optional(),
    base: count,
    length: count.optional(),
    exclusive: z.boolean().optional(),
    basis: z.string().optional(),
    awaitsDigest: z.boolean().optional(),
    digest: z.string().optional(),
  }),
]);
