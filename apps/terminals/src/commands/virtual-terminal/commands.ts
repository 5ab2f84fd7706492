import type { Registry } from '@septet/registry';
import type { Command } from 'commander';

export function addTerminalsCommands(program: Command, registry: Registry): void {
  program
    .command('terminal')
    .description('use an application on a host through the ECMA-88 virtual terminal')
    .argument('<host>', 'the host to call')
    .option('-a, --application <name>', 'the application to call, such as "form" or "program"', 'form')
    .option('--from <host>', 'the host to call from (default: the first other host with a virtual terminal)')
    .addHelpText(
      'after',
      '\nCtrl-C interrupts the application, Ctrl-D releases the connection, and Ctrl-] disconnects.',
    )
    .action(async (host, options) => (await import('./virtual-terminal.ts')).virtualTerminal(registry, host, options));
}
