import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installation, type Registry } from '@septet/registry';
import { Argument, type Command } from 'commander';

/** `programFor` makes the program with all that it would have for that command line. */
export function addCompletionCommands(
  program: Command,
  registry: Registry,
  programFor: (line: readonly string[]) => Promise<Command>,
): void {
  program
    .command('completion')
    .description("print the script that completes septet's commands in a shell")
    .addArgument(new Argument('<shell>', 'the shell').choices(['bash', 'zsh', 'fish', 'pwsh']))
    .addHelpText('after', '\nFor bash, put this in ~/.bashrc:\n  source <(septet completion bash)')
    .action((shell: string) => {
      process.stdout.write(readFileSync(join(installation.root, 'dist', 'completions', `septet.${shell}`)));
    });

  program
    .command('completion-server', { hidden: true })
    .argument('[words...]')
    .action(async () => (await import('./suggest.ts')).answerShell(registry, programFor));
}
