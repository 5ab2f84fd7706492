// Finding the text of a scenario, and of the topology that it names.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { examplesOf, readExample, readSource, withChosenPlugins, type TopologySource } from '@septet/client';
import { Failure } from '@septet/command';
import type { Registry } from '@septet/registry';
import { didYouMean } from '@septet/topology';
import { quote, writeDocument } from '@septet/topology/reading';
import type { Entry } from './language/form.ts';

/** A scenario that has been read, and not yet checked. `directory` is where the files that it names are looked for. */
export type ScenarioSource = TopologySource;

export const nameOf = (file: string): string => basename(file).replace(/\.ya?ml$/i, '');

/** The path of each scenario that a family brings, by its name. */
export async function scenariosOf(registry: Registry): Promise<Map<string, string>> {
  const paths = (await registry.all('scenarios')).map((url) => fileURLToPath(url));
  return new Map(paths.map((path) => [nameOf(path), path]));
}

/** Reads a path, or else the shipped scenario of that name. */
export function findScenario(shipped: Registry, argument: string): Promise<ScenarioSource> {
  const isFile = existsSync(argument) && !statSync(argument).isDirectory();
  return isFile ? readSource(argument, 'scenario') : readShippedScenario(shipped, argument);
}

/** A scenario of a shipped family, or of a chosen plug-in. */
export async function readShippedScenario(shipped: Registry, argument: string): Promise<ScenarioSource> {
  const name = argument.toLowerCase();
  const own = await scenariosOf(shipped);
  const known = own.has(name) ? own : await scenariosOf(await withChosenPlugins(shipped));
  const path = known.get(name);
  if (path) return { ...(await readSource(path, 'scenario')), file: basename(path) };
  if (existsSync(argument) && statSync(argument).isDirectory()) {
    throw new Failure(`${argument} is a directory. Name the scenarios in it: ${join(argument, '*.yaml')}`);
  }
  const remedy = /[\\/]|\.ya?ml$/.test(argument) ? 'Check the path.' : didYouMean(argument, [...known.keys()]);
  throw new Failure(`There is no file or scenario named ${quote(argument)}.\n${remedy}`);
}

/** A topology inside a scenario keeps its lines, so its errors are the scenario's. */
export async function readTopology(
  shipped: Registry,
  entry: Entry,
  { file, directory }: ScenarioSource,
): Promise<TopologySource> {
  if (entry.value.kind === 'map') return { file, directory, content: writeDocument(entry.value) };
  const name = entry.text();
  const path = resolve(directory ?? '', name);
  const isFile = existsSync(path) && statSync(path).isFile();
  if (!isFile && /[\\/]|\.ya?ml$/i.test(name)) {
    entry.refuse(`there is no file ${quote(name)}.`, "Its path counts from the scenario's folder.");
  }
  try {
    if (!isFile) return await exampleNamed(shipped, name);
    return { ...(await readSource(path, 'topology')), file: isAbsolute(name) ? name : join(dirname(file), name) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const [cause = '', remedy] = error.message.split('\n');
    return entry.refuse(cause.replace(/^There/, 'there'), remedy);
  }
}

/** A file of that name in the working directory is not meant: a scenario reads the same wherever it is run from. */
async function exampleNamed(shipped: Registry, name: string): Promise<TopologySource> {
  const isShipped = (await examplesOf(shipped)).has(name.toLowerCase());
  return readExample(isShipped ? shipped : await withChosenPlugins(shipped), name.toLowerCase());
}
