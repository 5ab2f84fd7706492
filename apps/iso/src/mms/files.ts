import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, formatTable, writeWhole } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { withDevice, type CallOptions } from './call.ts';
import { trying } from './failures.ts';
import { printJson } from './values.ts';

export function listFiles(
  registry: Registry,
  address: string,
  path: string | undefined,
  options: CallOptions,
): Promise<void> {
  return withDevice(registry, { verb: 'files', address, options }, async ({ client }) => {
    const files = await trying(`list ${path ?? 'the files'}`, client.files(path));
    if (options.json)
      printJson(files.map(({ path: name, size, modified }) => ({ name, size, modified: modified ?? null })));
    else if (files.length > 0)
      console.log(formatTable(files.map((file) => [file.size, file.modified ?? '-', file.path])));
  });
}

function localPath(path: string, destination: string): string {
  if (destination === '-' || !statSync(destination, { throwIfNoEntry: false })?.isDirectory()) return destination;
  const name = path.split(/[\\/]/).at(-1) ?? '';
  if (/^\.{0,2}$/.test(name)) throw new Failure(`"${printable(path)}" does not end in a file's name.\nName a file.`);
  return join(destination, name).replace(/^-$/, './-');
}

export function getFile(
  registry: Registry,
  address: string,
  path: string,
  destination: string,
  options: CallOptions,
): Promise<void> {
  const local = localPath(path, destination);
  return withDevice(registry, { verb: 'get', address, options, tidies: true }, async ({ client, signal }) => {
    let size = 0;
    async function* blocks(): AsyncGenerator<Uint8Array> {
      for await (const block of await client.openFile(path)) {
        signal.throwIfAborted();
        size += block.length;
        yield block;
      }
    }
    const remedy = (code: string): string | undefined =>
      code === 'file-non-existent' ? printable(`"septet mms files ${address}" shows the names.`) : undefined;
    await trying(`fetch ${path}`, writeWhole(local, blocks()), remedy);
    if (options.json && local !== '-') printJson({ name: path, size, path: local });
  });
}
