import { createReadStream, existsSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { Failure } from '@septet/command';
import type { Registry } from '@septet/registry';
import { didYouMean, LIMITS } from '@septet/topology';

/** A topology that has been read, and not yet checked. */
export interface TopologySource {
  /** How errors name it. */
  readonly file: string;
  readonly content: string | Uint8Array;
  /** Where it was read from, if from a file. */
  readonly path?: string;
  /** Where its plug-ins are looked for. The default is the working directory. */
  readonly directory?: string;
}

/** UTF-32 takes four octets for a character. */
const LARGEST_FILE = 4 * LIMITS.length;

/** The path of each example, by its name, in the order in which the families list them. */
export async function examplesOf(registry: Registry): Promise<Map<string, string>> {
  const paths = (await registry.all('examples')).map((url) => fileURLToPath(url));
  return new Map(paths.map((path) => [basename(path).replace(/\.ya?ml$/, ''), path]));
}

export async function readExample(registry: Registry, name: string): Promise<TopologySource> {
  const examples = await examplesOf(registry);
  const path = examples.get(name);
  if (!path) throw new Failure(`There is no example "${name}".\n${didYouMean(name, [...examples.keys()].sort())}`);
  return { ...(await readSource(path, 'topology')), file: `${name}.yaml` };
}

/** Reads a path, or else the example of that name. */
export async function readTopology(registry: Registry, argument: string): Promise<TopologySource> {
  const status = existsSync(argument) ? statSync(argument) : undefined;
  if (status && !status.isDirectory()) return readSource(argument, 'topology');
  const names = [...(await examplesOf(registry)).keys()].sort();
  if (names.includes(argument.toLowerCase())) return readExample(registry, argument.toLowerCase());
  if (status) throw new Failure(`${argument} is a directory. Name a topology file, or an example.`);
  const remedy = /[\\/]|\.ya?ml$/.test(argument) ? 'Check the path.' : didYouMean(argument, names);
  throw new Failure(`There is no file or example named "${argument}".\n${remedy}`);
}

/** Reads a topology, or another file of YAML that has the same limit. */
export async function readSource(path: string, what: string): Promise<TopologySource> {
  const content = await buffer(createReadStream(path, { end: LARGEST_FILE })).catch((error: Error) => {
    throw new Failure(`Cannot read ${path}: ${error.message}`);
  });
  if (content.length > LARGEST_FILE) {
    throw new Failure(`${path} is too large: a ${what} may have at most ${LIMITS.length} characters.`);
  }
  // A pipe is in no folder of the user's.
  const directory = resolve(statSync(path).isFile() && !path.startsWith('/dev/') ? dirname(path) : '');
  return { file: path, path, content, directory };
}
