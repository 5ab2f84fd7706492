import type { Registry } from '@septet/registry';
import { InvalidArgumentError, type Command } from 'commander';

/** The option's value may be left out, so a trace that is named after it would be taken for its file. */
function svgFile(text: string): string {
  if (text === '-' || /\.svg$/i.test(text)) return text;
  throw new InvalidArgumentError('The name must end in .svg. To draw that trace, name it before --svg.');
}

export function addTracesCommands(program: Command, registry: Registry): void {
  program
    .command('trace')
    .description('show the primitives of the latest operation as a ladder')
    .argument('[trace]', 'another trace: its id or the start of it, a saved trace, or a capture')
    .option('--all', 'show every primitive on a row of its own')
    .option('--list', 'list the latest operations')
    .option('--json', 'print the spans, or the list, as JSON')
    .option('-o, --out <file>', 'save the trace, to be opened again with "septet trace FILE"')
    .option('--html <file>', 'write one page with the ladder and the inspector, which needs no server')
    .option('--svg [file]', 'draw the ladder, to standard output if no file is named', svgFile)
    .action(async (name, options) => (await import('./trace.ts')).trace(registry, name, options));
}
