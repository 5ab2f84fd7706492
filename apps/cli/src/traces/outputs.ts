import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError, writeWhole } from '@septet/command';
import { caveatsOf, savedTrace, type Trace } from '@septet/traces';

export interface OutputOptions {
  readonly out?: string;
  readonly html?: string;
  readonly svg?: string | true;
}

interface Output {
  readonly option: keyof OutputOptions;
  readonly path: string;
}

export function outputsOf(options: OutputOptions): Output[] {
  return (['out', 'html', 'svg'] as const).flatMap((option) => {
    const path = options[option];
    return path === undefined ? [] : { option, path: path === true ? '-' : path };
  });
}

const placeOf = (path: string): string => (path === '-' ? path : existsSync(path) ? realpathSync(path) : resolve(path));

/** Refuses to write over the file that is read, or two things to one place. */
export function checkOutputs(
  outputs: readonly Output[],
  { source, printsJson }: { source: string | undefined; printsJson: boolean },
): void {
  const taken = new Map<string, string>();
  if (source !== undefined && source !== '-') taken.set(placeOf(source), 'the trace that is read');
  if (printsJson) taken.set('-', 'the output of --json');
  for (const { option, path } of outputs) {
    const other = taken.get(placeOf(path));
    if (other) throw new UsageError(`--${option} would write over ${other}. Name another file.`);
    taken.set(placeOf(path), `the output of --${option}`);
  }
}

export async function writeOutputs(
  outputs: readonly Output[],
  trace: Trace,
  folding: { readonly all: boolean | undefined },
): Promise<void> {
  if (outputs.length === 0) return;
  const { pageOf, pictureOf } = await import('@septet/trace-files');
  const writers = { out: savedTrace, html: pageOf, svg: pictureOf };
  for (const { option, path } of outputs) {
    await writeWhole(path, [Buffer.from(writers[option](trace, folding))]);
    if (path !== '-') console.error(`Wrote ${path}.`);
  }
  for (const caveat of caveatsOf(trace)) console.error(caveat);
}
