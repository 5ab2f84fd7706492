import type { Registry } from '@septet/registry';
import type { Command } from 'commander';

export function addDemoCommands(program: Command, registry: Registry): void {
  program
    .command('demo')
    .description('start osi-lan, copy a file from alpha to beta, check it, show its primitives, and stop')
    .argument('[file]', 'the file to copy (default: a page of the manual)')
    .option('--all', 'show every primitive on a row of its own')
    .option('--packed', 'let the services share a few processes')
    .action(async (file, options) => (await import('./demo.ts')).demo(registry, file, options));
}
