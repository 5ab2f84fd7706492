import { decodeText } from '@septet/codecs/text';
import { about, Failure } from '@septet/command';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';

export interface PasswordOptions {
  readonly password?: string;
  readonly passwordFile?: string;
}

const LARGEST_FILE = 65_536;

export async function passwordOf({ password, passwordFile: path }: PasswordOptions): Promise<string | undefined> {
  if (path === undefined) return password || undefined;
  if (path === '-' && process.stdin.isTTY) console.error('Type the password, then Enter and Ctrl-D.');
  const [line] = await buffer(path === '-' ? process.stdin : createReadStream(path, { end: LARGEST_FILE }))
    .then((octets) => decodeText(octets).split('\n'))
    .catch((error: unknown) => Promise.reject(about('read', path, error)));
  if (!line) throw new Failure(`The first line of ${path} is empty.\nPut the password there.`);
  return line;
}
