import type { Registry } from '@septet/registry';
import type { Command } from 'commander';

const STEPS = `
Steps, done in order:
  type=TEXT      type on the keyboard
  key=^P         type one control character; ^M is Return
  chord=N        strike the keyset: 1 is a, 26 is z, 31 is a space
  click=X,Y      click the left button on the display; 0,0 is at the bottom left
  tube=X,Y       click it on the storage tube of a graphics model
  inject=OCTAL   receive characters as if from the line, such as 033,077
  reset          press the system reset button`;

export function addLineProcessorCommands(program: Command, registry: Registry): void {
  program
    .command('line-processor')
    .description('work a Line Processor, and print its screen')
    .argument('<host>', 'the host that is the Line Processor')
    .argument('[steps...]', 'what to do first')
    .option('--json', 'print all that the device shows, as JSON')
    .addHelpText('after', STEPS)
    .action(async (host, steps, options) => (await import('./steps.ts')).runSteps(registry, host, steps, options));
}
