import type { Registry } from '@septet/registry';
import { Option, type Command } from 'commander';
import { addFtfCommands } from '../ftf/commands.ts';

const MODES = ['make-or-replace', 'make', 'replace', 'append', 'make-or-append'];
const ORGANIZATIONS = ['sequential', 'relative', 'random', 'index-sequential'];

function withAccess(command: Command): Command {
  return command
    .option(
      '--from <host>',
      'the host at which to enter the network (default: the first, or the source of a copy between hosts)',
    )
    .addOption(new Option('--password <text>', "the file's password").env('SEPTET_FILE_PASSWORD'))
    .option('--user <name>', 'who you are on that host')
    .addOption(new Option('--user-password <text>', "that user's password").env('SEPTET_USER_PASSWORD'))
    .option('--account <name>', 'the account to name to that host');
}

export function addFilesCommands(program: Command, registry: Registry): void {
  const copy = program
    .command('copy')
    .description('copy a file to, from or between hosts, and resume by itself if it is interrupted')
    .argument('<source>', 'a local path, or HOST:NAME')
    .argument('<destination>', 'the same; or a directory, or just HOST:')
    .addOption(
      new Option('--mode <mode>', 'what to do if the destination exists, or does not').choices(MODES).default(MODES[0]),
    )
    .option('--delete-source', 'delete the source once the copy is complete');
  withAccess(copy)
    .option('--source-password <text>', "the source's password, if the copy is to have another")
    .option('--restrict', 'admit only --user to the copy')
    .option('--max-size <size>', 'the most that the copy may grow to, in KiB, or in records if it has fields')
    .option('--text', 'send lines of characters, which each host stores in its own code')
    .option('--encoding <name>', 'with --text: the code page of a source that is not Unicode')
    .option('--record-size <size>', 'send records of this many octets, or characters')
    .option('--variable', 'records have any size up to that; a binary one follows its length in 4 octets')
    .option('--fields <list>', 'send records of typed fields, such as char:20,int:31,dec:7,float:14')
    .option('--key <place>', 'the key: POSITION:LENGTH from 0, or the rank of a field from 1')
    .addOption(new Option('--organization <kind>', 'how the records are reached').choices(ORGANIZATIONS))
    .option('--local-format <list>', "the local file's format, such as characters=ebcdic,decimal=packed")
    .option('--patience <seconds>', 'how long to keep trying without progress', '60')
    .option('-q, --quiet', 'print nothing but errors')
    .option('--json', 'print the result as JSON')
    .action(async (source, destination, options) =>
      (await import('./copy.ts')).copy(registry, source, destination, options),
    );

  withAccess(program.command('attributes'))
    .description("show a file's attributes")
    .argument('<file>', 'HOST:NAME')
    .option('--label', 'as the fields of a tape or disk label')
    .option('--json', 'print JSON')
    .action(async (file, options) => (await import('./manage.ts')).attributes(registry, file, options));

  withAccess(program.command('delete'))
    .description('delete a file on a host')
    .argument('<file>', 'HOST:NAME')
    .action(async (file, options) => (await import('./manage.ts')).remove(registry, file, options));

  program
    .command('hash-password')
    .description("read a user's password from standard input, and print its hash for a topology")
    .action(async () => (await import('./manage.ts')).printPasswordHash());

  addFtfCommands(program, registry);
}
