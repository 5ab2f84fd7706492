import { fileNetwork, withNetwork } from '@septet/client';
import { formatSize, printLine, UsageError } from '@septet/command';
import { accessOf, listDirectory, parsePlace, type AccessOptions, type Entry } from '@septet/copy';
import type { Registry } from '@septet/registry';
import { printJson } from './json.ts';
import { fileProtocolsOf } from './protocols.ts';

export async function ls(registry: Registry, text: string, options: AccessOptions & { json?: boolean }): Promise<void> {
  const { host, name } = parsePlace(text);
  if (host === undefined) throw new UsageError(`"${text}" is not on a host. Write HOST: or HOST:DIRECTORY.`);
  const protocols = await fileProtocolsOf(registry);
  const entries = await withNetwork(
    registry,
    ({ plan, bus, signal }) =>
      listDirectory(fileNetwork({ plan, bus }, protocols), { host, name }, { ...accessOf(options), signal }),
    { tidies: true },
  );
  if (options.json)
    return printJson(entries.map(({ name, kind, size = null, modified = null }) => ({ name, kind, size, modified })));
  for (const entry of entries) await printLine(lineOf(entry));
}

function lineOf({ name, kind, size, modified, problem }: Entry): string {
  const time = modified?.replace('T', ' ').slice(0, 16) ?? '-';
  const suffix = kind === 'directory' ? '/' : problem ? `  (${problem})` : '';
  return `${(size === undefined ? '-' : formatSize(size)).padStart(9)}  ${time.padEnd(16)}  ${name}${suffix}`;
}
