import type { Benchmark, Measurement } from '@septet/bench';
import { withChosenPlugins } from '@septet/client';
import { Failure, formatTable, interruptibly, UsageError } from '@septet/command';
import type { Registry } from '@septet/registry';
import { didYouMean } from '@septet/topology';

interface Options {
  readonly runs?: number;
  readonly quick?: boolean;
  readonly list?: boolean;
  readonly json?: boolean;
}

function find(benchmarks: readonly Benchmark[], name: string): Benchmark {
  const benchmark = benchmarks.find((each) => each.name === name.toLowerCase());
  if (benchmark) return benchmark;
  throw new UsageError(
    `There is no benchmark "${name}".\n${didYouMean(
      name,
      benchmarks.map((each) => each.name),
    )}`,
  );
}

function describeGoal({ goal }: Benchmark, ratio?: number): string {
  if (!goal) return '';
  const met = ratio === undefined || ('atLeast' in goal ? ratio >= goal.atLeast : ratio <= goal.atMost);
  return ('atLeast' in goal ? `at least ${goal.atLeast}` : `at most ${goal.atMost}`) + (met ? '' : ', missed');
}

const rounded = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');

function formatParts(parts: NonNullable<Measurement['parts']>): string {
  const rows = parts.map((part) =>
    Object.values(part).map((cell) => (typeof cell === 'number' ? rounded(cell) : cell)),
  );
  return formatTable([Object.keys(parts[0] ?? {}), ...rows]);
}

export async function bench(shipped: Registry, names: readonly string[], options: Options): Promise<void> {
  const registry = await withChosenPlugins(shipped);
  const benchmarks = await registry.all('benchmarks');
  const chosen = names.length > 0 ? names.map((name) => find(benchmarks, name)) : benchmarks;
  if (options.list) {
    const rows = chosen.map((each) => [each.name, each.summary, describeGoal(each)]);
    const listed = chosen.map(({ name, summary, unit, goal }) => ({ name, summary, unit, goal }));
    return console.log(options.json ? JSON.stringify(listed) : formatTable([['NAME', 'MEASURE', 'GOAL'], ...rows]));
  }
  const results = [];
  const details = [];
  const rows = [['NAME', 'VALUE', 'BASELINE', 'UNIT', 'RATIO', 'RANGE', 'GOAL']];
  for (const benchmark of chosen) {
    const { name, summary, unit } = benchmark;
    const lack = benchmark.lacks?.();
    if (lack && names.length > 0) throw new Failure(`${name} cannot run.\n${lack}`);
    console.error(lack ? `${name} is skipped. ${lack}` : `${name}: ${summary}`);
    if (lack) continue;
    const settings = { runs: options.runs ?? (options.quick ? 1 : 3), scale: options.quick ? 0.05 : 1 };
    const { value, baseline, range, parts } = await interruptibly((signal) =>
      benchmark.measure({ ...settings, signal }, registry),
    );
    const ratio = value / baseline;
    results.push({ name, value, baseline, ratio, range, unit, parts });
    if (parts) details.push(formatParts(parts));
    const spread = range?.map(rounded).join(' to ') ?? '';
    rows.push([name, rounded(value), rounded(baseline), unit, rounded(ratio), spread, describeGoal(benchmark, ratio)]);
  }
  console.log(options.json ? JSON.stringify(results) : [formatTable(rows), ...details].join('\n\n'));
}
