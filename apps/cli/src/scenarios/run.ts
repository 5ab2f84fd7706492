import { printLadder, refuseCluster, terminalPaint } from '@septet/client';
import { asCommand, Failure, UsageError } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { formatSteps, formatVerdict, loadScenario, runScenario, type Outcome, type Scenario } from '@septet/scenarios';
import { TopologyError } from '@septet/topology';
import { checkFiles, needsTrace, takesStandardOutput, writeOutputs, type OutputOptions } from './outputs.ts';

interface Options extends OutputOptions {
  readonly live?: boolean;
  readonly seed?: number;
  readonly all?: boolean;
  readonly quiet?: boolean;
  readonly json?: boolean;
}

/** The version of what `--json` prints. */
const REPORT_VERSION = 1;

/** Nothing runs until every scenario is right, and the mistakes of all are told at once. */
async function loadAll(registry: Registry, names: readonly string[], { live }: Options): Promise<Scenario[]> {
  const [scenarios, mistakes]: [Scenario[], string[]] = [[], []];
  for (const name of names) {
    try {
      scenarios.push(await loadScenario(registry, name, { live }));
    } catch (error) {
      if (!(error instanceof TopologyError || error instanceof Failure)) throw error;
      mistakes.push(error.message);
    }
  }
  if (mistakes.length > 0) throw new Failure(mistakes.join('\n'));
  return scenarios;
}

function printStory(
  { title, description, name }: Scenario,
  { trace, report }: Outcome,
  all: boolean | undefined,
): void {
  const paint = terminalPaint();
  if (title !== name) console.log(`${paint('strong', printable(title))}\n`);
  if (description) console.log(`${description.split('\n').map(printable).join('\n')}\n`);
  if (trace) printLadder(trace, all, { unfolded: true });
  console.log(`\n${formatSteps(report, paint)}\n`);
}

export async function run(registry: Registry, names: readonly string[], options: Options): Promise<void> {
  const { live, seed, json } = options;
  if (live && seed !== undefined) {
    throw new UsageError('--seed is for the virtual clock. With --live, give a rule or a medium a "seed" of its own.');
  }
  if (live) refuseCluster('With --live, this command starts');
  const scenarios = await loadAll(registry, names, options);
  checkFiles(options, scenarios);
  const isTaken = json === true || takesStandardOutput(options);
  const tells = !isTaken && !options.quiet && scenarios.length === 1;
  const wanted = { live, seed, trace: tells || needsTrace(options), capture: options.pcap !== undefined };

  const outcomes: Outcome[] = [];
  await asCommand(async (signal) => {
    for (const scenario of scenarios) {
      if (live) console.error(`Starting the services of ${printable(scenario.name)}…`);
      const outcome = await runScenario(scenario, { ...wanted, signal });
      outcomes.push(outcome);
      if (tells) printStory(scenario, outcome, options.all);
      if (!isTaken) console.log(formatVerdict(outcome.report, terminalPaint()));
      else if (!outcome.report.passed) console.error(formatVerdict(outcome.report));
    }
  });

  const reports = outcomes.map(({ report }) => report);
  const failed = reports.filter(({ passed }) => !passed).length;
  if (json) console.log(JSON.stringify({ version: REPORT_VERSION, passed: failed === 0, scenarios: reports }, null, 2));
  if (!isTaken && reports.length > 1)
    console.log(`\n${reports.length - failed} of ${reports.length} scenarios passed.`);
  await writeOutputs(options, outcomes);
  if (failed > 0) process.exitCode = 1;
}
