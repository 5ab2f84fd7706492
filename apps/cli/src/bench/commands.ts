import type { Registry } from '@septet/registry';
import { InvalidArgumentError, type Command } from 'commander';

function runs(text: string): number {
  if (/^[1-9]\d?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 99.');
}

export function addBenchCommands(program: Command, registry: Registry): void {
  program
    .command('bench')
    .description('run each benchmark beside its baseline, on networks of its own')
    .argument('[names...]', 'only these benchmarks')
    .option('--runs <count>', 'alternating runs, of which the median counts (default: 3)', runs)
    .option('--quick', 'one run at a twentieth of the size, to see that all works')
    .option('--list', 'only list the benchmarks')
    .option('--json', 'print JSON')
    .action(async (names, options) => (await import('./bench.ts')).bench(registry, names, options));
}
