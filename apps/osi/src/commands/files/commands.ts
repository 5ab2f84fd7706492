import { withAccess } from '@septet/copy/options';
import type { Registry } from '@septet/registry';
import type { Command } from 'commander';
import { addFtfCommands } from '../ftf/commands.ts';

export function addFilesCommands(program: Command, registry: Registry): void {
  withAccess(program.command('attributes'))
    .description("show a file's attributes")
    .argument('<file>', 'HOST:NAME')
    .option('--label', 'as the fields of a tape or disk label')
    .option('--json', 'print JSON')
    .action(async (file, options) => (await import('./manage.ts')).attributes(registry, file, options));

  program
    .command('hash-password')
    .description("read a user's password from standard input, and print its hash for a topology")
    .action(async () => (await import('./manage.ts')).printPasswordHash());

  addFtfCommands(program, registry);
}
