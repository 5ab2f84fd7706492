import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { chmod } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { about, Failure, UsageError, writeWhole } from '@septet/command';
import { junitOf, type Outcome, type Scenario } from '@septet/scenarios';
import { savedTrace, type Trace } from '@septet/traces';

const OUTPUTS = ['junit', 'pcap', 'html', 'svg', 'trace'] as const;

export type OutputOptions = { readonly [Option in (typeof OUTPUTS)[number]]?: string };

export const needsTrace = ({ html, svg, trace }: OutputOptions): boolean => (html ?? svg ?? trace) !== undefined;

export const takesStandardOutput = (options: OutputOptions): boolean => OUTPUTS.some((name) => options[name] === '-');

const placeOf = (path: string): string => (path === '-' ? path : existsSync(path) ? realpathSync(path) : resolve(path));

function checkWritable(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new Failure(`Cannot write ${path}: it is a directory.`);
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw about('write', path, error);
  }
}

/** Refuses, before anything runs, what could not be written or would be written over something else. */
export function checkOutputs(options: OutputOptions & { json?: boolean }, scenarios: readonly Scenario[]): void {
  const taken = new Map(
    scenarios.flatMap(({ file, source }) => [file, source.file]).map((file) => [placeOf(file), file]),
  );
  if (options.json) taken.set('-', 'the output of --json');
  for (const name of OUTPUTS) {
    const path = options[name];
    if (path === undefined) continue;
    if (name !== 'junit' && scenarios.length > 1) throw new UsageError(`--${name} holds one run. Name one scenario.`);
    const other = taken.get(placeOf(path));
    if (other) throw new UsageError(`--${name} would write over ${other}. Name another file.`);
    taken.set(placeOf(path), `the output of --${name}`);
    if (path !== '-') checkWritable(path);
  }
  if (options.pcap === '-' && process.stdout.isTTY)
    throw new UsageError('A capture is not text. Name a file after --pcap.');
  if (options.pcap !== undefined && scenarios[0]?.topology.plan.media.length === 0) {
    throw new UsageError('The topology has no medium or line, so no frame can be captured. Leave out --pcap.');
  }
}

export async function writeOutputs(options: OutputOptions, outcomes: readonly Outcome[]): Promise<void> {
  const [{ trace, capture = [] } = {} as Outcome] = outcomes;
  const texts = {
    junit: async () => junitOf(outcomes.map(({ report }) => report)),
    html: async () => (await import('@septet/trace-files')).pageOf(trace as Trace, { all: true }),
    svg: async () => (await import('@septet/trace-files')).pictureOf(trace as Trace, { all: true }),
    trace: async () => savedTrace(trace as Trace),
  };
  for (const name of OUTPUTS) {
    const path = options[name];
    if (path === undefined) continue;
    // Frames hold passwords and users' data, so a capture is for its owner only.
    if (name === 'pcap') await writeWhole(path, capture, (partial) => chmod(partial, 0o600));
    else await writeWhole(path, [Buffer.from(await texts[name]())]);
    if (path !== '-') console.error(`Wrote ${path}.`);
  }
}
