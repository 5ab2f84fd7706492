import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Failure } from '@septet/command';
import type { Benchmark } from '@septet/registry';
import { withTemporaryNetwork } from '@septet/supervisor';
import { workspaceIn } from './command.ts';
import { alternate, timed } from './measuring.ts';

const FILES = 2000;
const FILES_A_DIRECTORY = 20;
/** Two commands for each of the files would take half an hour, so the baseline is that of so many. */
const SAMPLE = 10;

/** Writes files of up to 4 kB, with spaces and accents in their names and an empty directory beside each few. */
function plant(root: string, count: number): string[] {
  return Array.from({ length: count }, (_, number) => {
    const name = `année ${Math.floor(number / FILES_A_DIRECTORY)}/été ${number}.dat`;
    mkdirSync(join(root, dirname(name), number % 100 === 0 ? 'vide' : ''), { recursive: true });
    writeFileSync(join(root, name), randomBytes((number * 37) % 4000));
    return name;
  });
}

function contentsOf(root: string): unknown[] {
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
  return names.map((name) => [name, statSync(join(root, name)).isFile() && readFileSync(join(root, name))]);
}

/** A tree to a `host` of a topology and back. Both sides run the `septet` command itself, as a user would. */
export function treeBenchmark(name: string, topology: string, host: string): Benchmark {
  return {
    name,
    summary: `2,000 small files there and back on ${topology} with copy -r, against a command for each of ${SAMPLE} of them`,
    unit: 'files/s',
    goal: { atLeast: 20 },
    measure: (settings, registry) =>
      withTemporaryNetwork(registry, topology, {}, ({ directory }) => {
        const { scale, signal } = settings;
        const { septet } = workspaceIn(directory, signal);
        const copy = (...places: string[]): Promise<unknown> => septet('copy', ...places);
        const names = plant(join(directory, 'tree'), Math.ceil(FILES * scale));
        const sample = names.filter((_, index) => index % (FILES / SAMPLE) === 0);
        let runs = 0;
        async function asTree(): Promise<number> {
          const copied = `tree-${++runs}`;
          const seconds = await timed(() =>
            copy('-r', 'tree', `${host}:${copied}`).then(() => copy('-r', `${host}:${copied}`, copied)),
          );
          if (!isDeepStrictEqual(contentsOf(join(directory, copied)), contentsOf(join(directory, 'tree'))))
            throw new Failure('The tree that came back differs from the original.');
          return names.length / seconds;
        }
        async function oneByOne(): Promise<number> {
          const seconds = await timed(async () => {
            for (const each of sample) {
              await copy(join('tree', each), `${host}:each-${runs}/${each}`);
              await copy(`${host}:each-${runs}/${each}`, 'each');
            }
          });
          return sample.length / seconds;
        }
        return alternate(settings, asTree, oneByOne);
      }),
  };
}
