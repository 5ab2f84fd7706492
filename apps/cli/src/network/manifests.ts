import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { GENERATED_MARK, kustomizeFiles, manifests, SECRET, type KustomizeFile } from '@septet/kubernetes';
import { resolveTopology } from '@septet/topology';
import { Failure, UsageError } from '../errors.ts';
import { installation } from './installation.ts';
import { readTopology } from './topologies.ts';

export interface ManifestOptions {
  readonly image?: string;
  readonly out?: string;
}

export async function printManifests(argument: string, options: ManifestOptions): Promise<void> {
  const { image = `septet:${installation.version}`, out } = options;
  if (!/^\w[\w./:@-]*$/.test(image)) throw new UsageError(`"${image}" is not an image. Write it like NAME:TAG.`);
  const { file, content } = await readTopology(argument);
  const plan = resolveTopology(content, { file });
  if (out === undefined) {
    const needs = `a namespace of its own, with a Secret "${SECRET.name}" that holds ${SECRET.password} and ${SECRET.token}`;
    return void process.stdout.write(`# The network ${plan.name}. It needs ${needs}.\n${manifests(plan, image)}`);
  }
  writeFiles(out, kustomizeFiles(plan, image));
  console.log(join(out, 'overlays', plan.name));
}

/** Nothing is written unless all can be, without harm to a file that someone has made their own. */
function writeFiles(directory: string, files: readonly KustomizeFile[]): void {
  const wanted = files
    .map((file) => ({ ...file, path: join(directory, file.path) }))
    .filter(({ path, editable }) => !(editable && existsSync(path)));
  const foreign = wanted.find(({ path }) => existsSync(path) && !readFileSync(path, 'utf8').startsWith(GENERATED_MARK));
  if (foreign) {
    throw new Failure(`${foreign.path} was not written by this command.\nMove it away, or choose another directory.`);
  }
  for (const { path, text } of wanted) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
