import type { Command } from 'commander';

export interface TraceOptions {
  readonly json?: boolean;
  readonly all?: boolean;
  readonly list?: boolean;
}

export interface DemoOptions {
  readonly all?: boolean;
  readonly packed?: boolean;
}

export function addTracesCommands(program: Command): void {
  program
    .command('demo')
    .description('start osi-lan, copy a file from alpha to beta, check it, show its primitives, and stop')
    .argument('[file]', 'the file to copy (default: a page of the manual)')
    .option('--all', 'show every primitive on a row of its own')
    .option('--packed', 'let the services share a few processes')
    .action(async (file: string | undefined, options: DemoOptions) => (await import('./demo.ts')).demo(file, options));

  program
    .command('trace')
    .description('show the primitives of the latest operation as a ladder')
    .argument('[id]', 'another trace: its id, or the start of it')
    .option('--all', 'show every primitive on a row of its own')
    .option('--list', 'list the latest operations')
    .option('--json', 'print the spans, or the list, as JSON')
    .action(async (id: string | undefined, options: TraceOptions) => (await import('./trace.ts')).trace(id, options));
}
