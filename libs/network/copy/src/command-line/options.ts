// Every run of `septet` loads this, so it is an entry point of its own, without the engine.
import { Option, type Command } from 'commander';

export { COPY_MODES } from '../modes.ts';

/** Declares the options of every command that reaches a file on a host. `accessOf` reads them. */
export function withAccess(command: Command): Command {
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
