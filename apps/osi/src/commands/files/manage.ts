import { text } from 'node:stream/consumers';
import { fileNetwork, withChosenPlugins, withNetwork } from '@septet/client';
import { formatTable, UsageError } from '@septet/command';
import { accessOf, describeFile, remotePlace, type AccessOptions } from '@septet/copy';
import { labelOf, LONGEST_IDENTIFICATION, narrow } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import type { Registry } from '@septet/registry';
import { hashPassword } from '@septet/storage';
import { listOf } from '../../copy/describing.ts';
import { attributesIn } from '../../copy/description.ts';

export async function attributes(
  registry: Registry,
  file: string,
  options: AccessOptions & { json?: boolean; label?: boolean },
): Promise<void> {
  const place = remotePlace(file);
  const protocols = await (await withChosenPlugins(registry)).all('fileProtocols');
  const contents = await withNetwork(registry, ({ plan, bus }) =>
    describeFile(fileNetwork({ plan, bus }, protocols), place, accessOf(options)),
  );
  const { octets } = contents;
  const all = attributesIn(contents, file);
  const label = options.label ? labelOf(place.name, all) : undefined;
  if (options.json) console.log(JSON.stringify(label ?? { ...place, octets, ...all }));
  else console.log(formatTable(label ? rowsOf(label) : attributeRows(octets, all)));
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

function attributeRows(octets: number | undefined, all: FileAttributes): string[][] {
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
