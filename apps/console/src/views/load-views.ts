// A plug-in may be plain JavaScript, so what the compiler proves of a shipped view is checked here, for all alike.
import { accessSync, constants, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { partOf, type Registry, type View } from '@septet/registry';
import * as z from 'zod';

export interface LoadedViews {
  readonly views: View[];
  /** A sentence for each view, or list of views, that is left out. */
  readonly faults: string[];
}

function isReadable(url: URL): boolean {
  try {
    accessSync(url, constants.R_OK);
    return statSync(url).isFile();
  } catch {
    return false;
  }
}

const FILE_URL = 'expected the URL of a file, as from new URL("./NAME", import.meta.url)';
const file = z
  .instanceof(URL, { error: FILE_URL })
  .refine(({ protocol, host }) => protocol === 'file:' && host === '', { error: FILE_URL, abort: true })
  .refine(isReadable, { error: ({ input }) => `there is no readable file ${fileURLToPath(input as URL)}` });

const method = z.custom((value) => typeof value === 'function', 'expected a function');

const shape = z.object({
  name: z
    .string()
    .regex(/^[a-z][a-z\d-]{0,39}$/, 'expected up to 40 small letters, digits and hyphens, first a letter'),
  title: z.string().min(1, 'expected the text of its tab'),
  layers: z.array(z.string()).min(1, 'expected the name of at least one layer'),
  panel: file,
  styles: file.optional(),
  describe: method.optional(),
  serve: method,
});

function faultOf(candidate: unknown, earlier: readonly View[], { entries }: Registry): string | undefined {
  const { data: view, error } = shape.safeParse(candidate);
  if (!view) return error.issues.map(({ path, message }) => [...path.slice(0, 1), message].join(': ')).join('; ');
  if (earlier.some(({ name }) => name === view.name)) return 'name: another view has it';
  const known = entries.some(({ name }) => view.layers.includes(name));
  return known ? undefined : `layers: there is no layer ${view.layers.join(' or ')}`;
}

/** The views of all families and plug-ins. One that is broken costs only itself, and the first to take a name keeps it. */
export async function loadViews(registry: Registry): Promise<LoadedViews> {
  const sources = [
    { owner: 'Septet', load: (): Promise<unknown> => registry.with([]).all('views') },
    ...registry.plugins.map(({ module, family }) => ({
      owner: `the plug-in ${module}`,
      load: (): Promise<unknown> => partOf(family, 'views'),
    })),
  ];
  const { views, faults }: LoadedViews = { views: [], faults: [] };
  for (const { owner, load } of sources) {
    try {
      const candidates = await load();
      if (!Array.isArray(candidates)) throw new Error('Their module must have a list as its default export.');
      for (const [index, candidate] of (candidates as (Partial<View> | undefined)[]).entries()) {
        const fault = faultOf(candidate, views, registry);
        const label = typeof candidate?.name === 'string' ? `"${candidate.name}"` : `number ${index + 1}`;
        if (fault === undefined) views.push(candidate as View);
        else faults.push(`The view ${label} of ${owner} is left out: ${fault}.`);
      }
    } catch (error) {
      faults.push(`The views of ${owner} could not be loaded: ${error instanceof Error ? error.message : error}`);
    }
  }
  return { views, faults };
}
