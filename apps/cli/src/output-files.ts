import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { about, Failure, UsageError } from '@septet/command';

/** A file that an option names. `-` is standard output. */
export interface Output<Option extends string = string> {
  readonly option: Option;
  readonly path: string;
}

/** The files that a command reads, and how a message speaks of one. */
interface Inputs {
  readonly paths: readonly string[];
  readonly called: string;
}

/** The files that these options name. One that is given without a file means standard output. */
export function outputsOf<Option extends string>(
  names: readonly Option[],
  options: { readonly [Name in Option]?: string | true },
): Output<Option>[] {
  return names.flatMap((option) => {
    const path: string | true | undefined = options[option];
    return path === undefined ? [] : { option, path: path === true ? '-' : path };
  });
}

/** The same for all the ways of naming one file, whether or not it exists yet. */
function placeOf(path: string): string {
  if (path === '-') return path;
  if (existsSync(path)) return statSync(path).isFile() ? realpathSync(path) : resolve(path);
  return existsSync(dirname(path)) ? join(realpathSync(dirname(path)), basename(path)) : resolve(path);
}

function checkWritable({ option, path }: Output): void {
  if (path === '') throw new UsageError(`--${option} needs the name of a file.`);
  if (existsSync(path) && statSync(path).isDirectory()) throw new Failure(`Cannot write ${path}: it is a directory.`);
  try {
    accessSync(existsSync(path) ? path : `${dirname(path)}/`, constants.W_OK);
  } catch (error) {
    throw about('write', path, error);
  }
}

/** Refuses, before any work is done, what could not be written, or would be written over an input or another output. */
export function checkOutputs(outputs: readonly Output[], inputs: Inputs, printsJson = false): void {
  const taken = new Map(inputs.paths.map((path) => [placeOf(path), inputs.called]));
  if (printsJson) taken.set('-', 'the output of --json');
  for (const output of outputs) {
    const { option, path } = output;
    const other = taken.get(placeOf(path));
    if (other) throw new UsageError(`--${option} would write over ${other}. Name another file.`);
    taken.set(placeOf(path), `the output of --${option}`);
    if (path !== '-') checkWritable(output);
  }
}
