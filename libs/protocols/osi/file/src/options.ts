import * as z from 'zod';
import { DEFAULT_FILESTORE } from './entity/connection.ts';
import { FORMAT_CHOICES } from './model/formats.ts';

const choice = <const T extends readonly [string, ...string[]]>(choices: T): z.ZodDefault<z.ZodType<T[number]>> =>
  z.enum(choices).default(choices[0] as never);

const format = z
  .strictObject({
    characters: choice(FORMAT_CHOICES.characters).describe('The code of text and character fields'),
    lineEnd: choice(FORMAT_CHOICES.lineEnd).describe('What ends a record of a character file'),
    byteOrder: choice(FORMAT_CHOICES.byteOrder).describe('Of binary and IEEE floating point fields'),
    decimal: choice(FORMAT_CHOICES.decimal).describe('The form of decimal fields'),
    floating: choice(FORMAT_CHOICES.floating).describe('The form of floating point fields'),
  })
  .prefault({})
  .describe('How this host lays out the character and record files that it receives');

const user = z.strictObject({
  name: z
    .string()
    .regex(/^[!-$&-?A-Z_a-z]{1,8}$/, 'use 1 to 8 letters, digits or simple signs')
    .describe('The user identification'),
  passwordHash: z
    .string()
    .startsWith('scrypt$', 'use what `septet hash-password` prints')
    .describe('From `septet hash-password`'),
});

/** The options of any layer that holds a protocol entity and a file store. */
export const commonOptions = {
  format,
  users: z.array(user).default([]).describe('Who may connect. With none, anybody may, under any name.'),
  characterSet: z
    .enum(['ecma-43', 'ecma-6'])
    .default('ecma-43')
    .describe('Whether characters may have eight bits, or only seven'),
  responseTimeout: z
    .int()
    .min(100)
    .default(60_000)
    .describe('Milliseconds that a Primary waits for a response outside a transfer'),
  restartLifetime: z
    .number()
    .positive()
    .default(168)
    .describe('Hours for which an interrupted transfer can be restarted'),
};

export const fileOptions = z.strictObject({
  filestore: z
    .string()
    .regex(/^[!-~]{1,16}$/, 'use 1 to 16 ASCII characters')
    .default(DEFAULT_FILESTORE)
    .describe('The name by which Primaries call this file store'),
  unstructuredFiles: z.boolean().default(true).describe('Serve the unstructured files extension'),
  fieldDescriptions: z.boolean().default(true).describe('Serve the field descriptions extension'),
  fileManagement: z
    .boolean()
    .default(true)
    .describe('Serve the basic file management extension: create, delete, read attributes'),
  restart: z.boolean().default(true).describe('Serve the restart extension'),
  convention: z
    .boolean()
    .default(true)
    .describe("Agree to Septet's special convention, for long names, exact sizes, versions and digests"),
  compression: z.boolean().default(false).describe('As Primary, propose that file data be compressed'),
  ...commonOptions,
});

export type FileConfig = z.infer<typeof fileOptions>;

/** What the driver of a file store needs to know. */
export type StoreConfig = Pick<FileConfig, 'format' | 'users' | 'restartLifetime'>;
