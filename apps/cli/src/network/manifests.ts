import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadTopology } from '@septet/client/offline';
import { Failure, UsageError } from '@septet/command';
import { GENERATED_MARK, isImage, kustomizeFiles, manifests, SECRET, withImage } from '@septet/kubernetes';
import type { KustomizeFile } from '@septet/kubernetes';
import { installation, type Registry } from '@septet/registry';
import { notePlugins } from '../cluster/plugins.ts';
import { noteWarnings } from './warnings.ts';

export interface ManifestOptions {
  readonly image?: string;
  readonly out?: string;
}

export async function printManifests(registry: Registry, argument: string, options: ManifestOptions): Promise<void> {
  const { image = `septet:${installation.version}`, out } = options;
  if (!isImage(image)) throw new UsageError(`"${image}" is not an image. Write it like NAME:TAG.`);
  const { plan } = await loadTopology(registry, argument);
  noteWarnings(plan);
  notePlugins(plan);
  if (out === undefined) {
    const needs = `a namespace of its own, with a Secret "${SECRET.name}" that holds ${SECRET.password} and ${SECRET.token}`;
    return void process.stdout.write(`# The network ${plan.name}. It needs ${needs}.\n${manifests(plan, image)}`);
  }
  const overlay = join(out, 'overlays', plan.name);
  const files = kustomizeFiles(plan, image).map((each) => ({ ...each, path: join(out, each.path) }));
  // Nothing is written unless all can be, without harm to a file that someone has made their own.
  const wanted = [...replaceable(files), ...changeOfImage(join(overlay, 'kustomization.yaml'), options.image)];
  for (const { path, text } of wanted) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  for (const directory of [join(out, 'bases', plan.name), join(out, 'components', 'common')]) {
    removeLeftovers(directory, files);
  }
  console.log(overlay);
}

const isGenerated = (path: string): boolean => readFileSync(path, 'utf8').startsWith(GENERATED_MARK);

function replaceable(files: readonly KustomizeFile[]): KustomizeFile[] {
  return files.filter(({ path, editable }) => {
    if (!existsSync(path) || isGenerated(path)) return true;
    if (editable) return false;
    throw new Failure(`${path} was not written by this command.\nMove it away, or choose another directory.`);
  });
}

/** An overlay that exists is the operator's, so only its image is changed, and only to one that they have named. */
function changeOfImage(path: string, image: string | undefined): { path: string; text: string }[] {
  if (!existsSync(path)) return [];
  if (image === undefined) {
    console.error(`${path} keeps its image. Give --image to change it.`);
    return [];
  }
  const text = withImage(readFileSync(path, 'utf8'), image);
  if (text === undefined) {
    throw new Failure(`Cannot set the image in ${path}: it is not a kustomization.\nMend it, or remove it.`);
  }
  return [{ path, text }];
}

/** The file of a host that the topology no longer has, and one that an earlier release wrote. */
const ONCE_WRITTEN = /\.services\.yaml$|^settings\.yaml$/;

function removeLeftovers(directory: string, files: readonly KustomizeFile[]): void {
  const current = new Set(files.map(({ path }) => path));
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    const path = join(directory, entry.name);
    if (entry.isFile() && ONCE_WRITTEN.test(entry.name) && !current.has(path) && isGenerated(path)) rmSync(path);
  }
}
