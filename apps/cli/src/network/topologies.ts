import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { didYouMean, LIMITS } from '@septet/topology';
import { Failure } from '../errors.ts';
import { installation } from './installation.ts';

/** A topology that has been read, and not yet checked. */
export interface TopologySource {
  /** How errors name it. */
  readonly file: string;
  readonly content: string | Uint8Array;
}

/** UTF-32 takes four octets for a character. */
const LARGEST_FILE = 4 * LIMITS.length;

export function exampleNames(): string[] {
  const files = existsSync(installation.examples) ? readdirSync(installation.examples) : [];
  return files
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => basename(file, '.yaml'))
    .sort();
}

export async function readExample(name: string): Promise<TopologySource> {
  const names = exampleNames();
  if (!names.includes(name)) throw new Failure(`There is no example "${name}".\n${didYouMean(name, names)}`);
  return { file: `${name}.yaml`, content: await readBounded(join(installation.examples, `${name}.yaml`)) };
}

/** Reads the TOPOLOGY of a command line: a path, or else the name of a shipped example. */
export async function readTopology(argument: string): Promise<TopologySource> {
  const isFile = existsSync(argument) && !statSync(argument).isDirectory();
  const example = argument.toLowerCase();
  if (!isFile && exampleNames().includes(example)) return readExample(example);
  if (isFile) return { file: argument, content: await readBounded(argument) };
  if (existsSync(argument)) throw new Failure(`${argument} is a directory. Name a topology file, or an example.`);
  const remedy = /[\\/]|\.ya?ml$/.test(argument) ? 'Check the path.' : didYouMean(argument, exampleNames());
  throw new Failure(`There is no file or example named "${argument}".\n${remedy}`);
}

async function readBounded(path: string): Promise<Uint8Array> {
  const content = await buffer(createReadStream(path, { end: LARGEST_FILE })).catch((error: Error) => {
    throw new Failure(`Cannot read ${path}: ${error.message}`);
  });
  if (content.length > LARGEST_FILE) {
    throw new Failure(`${path} is too large: a topology may have at most ${LIMITS.length} characters.`);
  }
  return content;
}
