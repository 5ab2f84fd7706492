import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { protocolOptionsOf } from '@septet/apps/osi/src/copy/flags.ts';
import { shippedRegistry } from '@septet/families';

export const protocols = await (await shippedRegistry()).all('fileProtocols');

/** The options of a copy, of which `attributes`, `encoding` and `format` are for ECMA-85. */
export function described({ attributes, encoding, format, ...others } = {}) {
  return { ...others, byProtocol: { file: protocolOptionsOf({ attributes, encoding, format }) } };
}

/** The locks, restart contexts and unfinished files of a file store. */
export function leftovers(store, parts = ['locks', 'contexts', 'partial']) {
  const paths = parts.map((part) => join(store, '.septet-store', part));
  return paths.flatMap((path) => (existsSync(path) ? readdirSync(path) : []));
}
