import { fileNetwork, withNetwork } from '@septet/client';
import { accessOf, deleteFile, remotePlace, type AccessOptions } from '@septet/copy';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { fileProtocolsOf } from './protocols.ts';

export async function remove(registry: Registry, file: string, options: AccessOptions): Promise<void> {
  const place = remotePlace(file);
  const protocols = await fileProtocolsOf(registry);
  await withNetwork(registry, ({ plan, bus }) =>
    deleteFile(fileNetwork({ plan, bus }, protocols), place, accessOf(options)),
  );
  console.log(`Deleted ${printable(file)}.`);
}
