import { text } from 'node:stream/consumers';
import { withNetwork } from '@septet/client';
import { formatTable, UsageError } from '@septet/command';
import { deleteFile, describeFile, type Contents } from '@septet/copy';
import { printable } from '@septet/core';
import { labelOf, LONGEST_IDENTIFICATION, narrow } from '@septet/osi/file';
import type { Registry } from '@septet/registry';
import { hashPassword } from '@septet/storage';
import { accessOf, remotePlace, type AccessOptions } from './access.ts';
import { listOf } from './description.ts';

export async function attributes(
  registry: Registry,
  file: string,
  options: AccessOptions & { json?: boolean; label?: boolean },
): Promise<void> {
  const place = remotePlace(file);
  const contents = await withNetwork(registry, ({ plan, bus }) =>
    describeFile({ plan, bus }, place, accessOf(options)),
  );
  const label = options.label ? labelOf(place.name, contents.attributes) : undefined;
  if (options.json) console.log(JSON.stringify(label ?? { ...place, octets: contents.octets, ...contents.attributes }));
  else console.log(formatTable(label ? rowsOf(label) : attributeRows(contents)));
}

export async function remove(registry: Registry, file: string, options: AccessOptions): Promise<void> {
  const place = remotePlace(file);
  await withNetwork(registry, ({ plan, bus }) => deleteFile({ plan, bus }, place, accessOf(options)));
  console.log(`Deleted ${printable(file)}.`);
}

export async function printPasswordHash(): Promise<void> {
  if (process.stdin.isTTY) console.error('Type the password, then Enter and Ctrl-D.');
  const password = narrow((await text(process.stdin)).replace(/\r?\n$/, ''));
  if (password === '' || password.length > LONGEST_IDENTIFICATION) {
    throw new UsageError(
      `ECMA-85 gives a user's password 1 to ${LONGEST_IDENTIFICATION} characters. Give one that fits.`,
    );
  }
  console.log(await hashPassword(password));
}

function attributeRows({ octets, attributes: all }: Contents): string[][] {
  const { accessControlList, global, record, key, fields, history } = all;
  return [
    ...rowsOf({ octets, ...global, accessControlList }),
    ...rowsOf({ ...record }, 'record '),
    ...rowsOf({ ...key }, 'key '),
    ...rowsOf({ fields: listOf(fields) || undefined, ...history }),
  ];
}

/** A row for each member that has a value. */
export function rowsOf(values: object, prefix = ''): string[][] {
  const words = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return Object.entries(values).flatMap(([name, value]) => {
    const shown =
      typeof value === 'boolean'
        ? value
          ? 'yes'
          : 'no'
        : String(value).replace(/^(by|not|successfully)[A-Z][a-z]+$/, words);
    return value === undefined ? [] : [[prefix + words(name), shown]];
  });
}
