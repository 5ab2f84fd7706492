import type { Registry } from '@septet/registry';
import type { Command } from 'commander';

export function addTracesCommands(program: Command, registry: Registry): void {
  program
    .command('trace')
    .description('show the primitives of the latest operation as a ladder')
    .argument('[id]', 'another trace: its id, or the start of it')
    .option('--all', 'show every primitive on a row of its own')
    .option('--list', 'list the latest operations')
    .option('--json', 'print the spans, or the list, as JSON')
    .action(async (id, options) => (await import('./trace.ts')).trace(registry, id, options));
}
