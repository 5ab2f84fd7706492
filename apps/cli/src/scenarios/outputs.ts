import { chmod } from 'node:fs/promises';
import { UsageError, writeWhole } from '@septet/command';
import { junitOf, type Outcome, type Scenario } from '@septet/scenarios';
import { savedTrace, type Trace } from '@septet/traces';
import { checkOutputs, outputsOf } from '../output-files.ts';

const OUTPUTS = ['junit', 'pcap', 'html', 'svg', 'trace'] as const;

export type OutputOptions = { readonly [Option in (typeof OUTPUTS)[number]]?: string };

export const needsTrace = ({ html, svg, trace }: OutputOptions): boolean => (html ?? svg ?? trace) !== undefined;

export const takesStandardOutput = (options: OutputOptions): boolean => OUTPUTS.some((name) => options[name] === '-');

/** Refuses, before anything runs, the files that these scenarios cannot give. */
export function checkFiles(options: OutputOptions & { json?: boolean }, scenarios: readonly Scenario[]): void {
  const outputs = outputsOf(OUTPUTS, options);
  const single = outputs.find(({ option }) => option !== 'junit');
  if (single && scenarios.length > 1) throw new UsageError(`--${single.option} holds one run. Name one scenario.`);
  const paths = scenarios.flatMap(({ inputs }) => inputs);
  checkOutputs(outputs, { paths, called: 'the scenario, or a file that it reads' }, options.json);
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
  for (const { option, path } of outputsOf(OUTPUTS, options)) {
    // Frames hold passwords and users' data, so a capture is for its owner only.
    if (option === 'pcap') await writeWhole(path, capture, (partial) => chmod(partial, 0o600));
    else await writeWhole(path, [Buffer.from(await texts[option]())]);
    if (path !== '-') console.error(`Wrote ${path}.`);
  }
}
