import { COPY_MODES, withAccess } from '@septet/copy/options';
import type { Registry } from '@septet/registry';
import { Option, type Command } from 'commander';

export function addFilesCommands(program: Command, registry: Registry): void {
  const copy = program
    .command('copy')
    .description('copy files or trees to, from or between hosts, and resume by itself if it is interrupted')
    .usage('[options] <source...> <destination>')
    .argument('<source>', 'a local path, HOST:NAME, or - for standard input; there may be several')
    .argument('<destination...>', 'the last one: a path, HOST:NAME, a directory, just HOST:, or - for standard output')
    .option('-r, --recursive', 'copy directories too; the same command again finishes an interrupted copy')
    .addOption(
      new Option('--mode <mode>', 'what to do if the destination exists, or does not')
        .choices(COPY_MODES)
        .default(COPY_MODES[0]),
    )
    .option('--delete-source', 'delete the source once the copy is complete');
  withAccess(copy)
    .option('--source-password <text>', "the source's password, if the copy is to have another")
    .option('--restrict', 'admit only --user to the copy')
    .option('--max-size <size>', 'the most that the copy may grow to, in KiB, or in records if it has fields')
    .option('--patience <seconds>', 'how long to keep trying without progress', '60')
    .option('-q, --quiet', 'print nothing but errors')
    .option('--json', 'print the result as JSON')
    .action(async (first, rest, options) => (await import('./copy.ts')).copy(registry, [first, ...rest], options));

  withAccess(program.command('ls'))
    .description('list a directory on a host')
    .argument('<directory>', 'HOST:DIRECTORY, or just HOST:')
    .option('--json', 'print an array of {"name","kind","size","modified"}')
    .action(async (directory, options) => (await import('./ls.ts')).ls(registry, directory, options));

  withAccess(program.command('delete'))
    .description('delete a file on a host')
    .argument('<file>', 'HOST:NAME')
    .action(async (file, options) => (await import('./delete.ts')).remove(registry, file, options));
}

/** Adds the flags that the file protocols bring. */
export async function completeCopy(copy: Command, registry: Registry): Promise<void> {
  const protocols = await (await import('./protocols.ts')).fileProtocolsOf(registry);
  for (const { usage, summary, choices } of protocols.flatMap(({ flags }) => flags?.options ?? [])) {
    const option = new Option(usage, summary);
    copy.addOption(choices ? option.choices(choices) : option);
  }
}
