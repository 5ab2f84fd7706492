import type { Registry } from '@septet/registry';
import { Option, type Command } from 'commander';
import type { FtfOptions } from './ftf.ts';

const TID = 'the transfer identifier';
const EFFECT = 'MAKE (the default), REPLACE or APPEND';

export function addFtfCommands(program: Command, registry: Registry): void {
  const ftf = program.command('ftf').description("use OSIRIDE's file transfer facility, which works in the background");

  const at = (name: string, description: string): Command =>
    ftf
      .command(name)
      .description(description)
      .option('--at <host>', 'the host whose facility to use (default: the first that has one)')
      .option('--json', 'print JSON');

  /** The facility checks its own parameters, and has a return code for one that is missing. */
  const add = (
    name: string,
    description: string,
    parameters: Record<string, [word: string, help: string]>,
  ): Command => {
    const command = at(name, description)
      .addOption(new Option('--password <text>', "the remote file's password").env('SEPTET_FILE_PASSWORD'))
      .option('--user <name>', 'who you are on the remote host, if it asks')
      .addOption(new Option('--user-password <text>', "that user's password").env('SEPTET_USER_PASSWORD'));
    for (const [word, help] of Object.values(parameters)) command.argument(`[${word}]`, help);
    return command.action(async () => {
      const given = Object.fromEntries(Object.keys(parameters).map((key, index) => [key, command.args[index]]));
      await (await import('./ftf.ts')).ftf(registry, { command: name, ...given }, command.opts<FtfOptions>());
    });
  };

  const localFile: [string, string] = ['local-file', "a name in the facility's own file store"];
  const remote: Record<string, [string, string]> = {
    host: ['host', 'the other host, or the same one'],
    remoteFile: ['remote-file', "a name in that host's file store"],
  };
  const transfer: Record<string, [string, string]> = { localFile, ...remote, effect: ['effect', EFFECT] };
  const identified: Record<string, [string, string]> = { transferIdentifier: ['tid', TID] };
  const waiting = [
    add('send', 'start sending a file', transfer),
    add('receive', 'start receiving a file', transfer),
    add('restart', 'go on with an interrupted transfer', identified),
    add('status', 'show how a transfer stands', identified),
  ];
  for (const command of waiting) command.option('-w, --wait', 'wait until the transfer has ended');
  add('stop', 'stop a transfer for good', identified);
  add('cancel', 'forget a transfer, and remove what it left unfinished', identified);
  add('delete', 'delete a remote file', remote);
  add('list', 'show all transfers', {});

  at('secondary', 'show, stop or start the serving of other hosts')
    .argument('[action]', 'show, stop or start', 'show')
    .action(async (action, options) => (await import('./ftf.ts')).secondary(registry, action, options));
}
