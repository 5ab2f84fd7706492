import type { Registry } from '@septet/registry';
import { InvalidArgumentError, type Command } from 'commander';

function seed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new InvalidArgumentError('A seed is a whole number from 0 to 4294967295.');
}

export function addScenariosCommands(program: Command, registry: Registry): void {
  program
    .command('run')
    .description('play scenarios, and check their expectations')
    .argument('<scenario...>', 'a file, or a name that "septet scenarios" lists')
    .option('--live', 'start real services for it, instead of using the virtual clock')
    .option('--seed <number>', 'give the virtual clock other random numbers', seed)
    .option('--all', 'show every primitive on a row of its own')
    .option('-q, --quiet', 'print only whether it passed')
    .option('--json', 'print the outcome of every step as JSON')
    .option('--junit <file>', "write the outcomes as JUnit's XML")
    .option('--pcap <file>', 'write what crosses the media as pcapng')
    .option('--html <file>', 'write one page with the ladder and the inspector, which needs no server')
    .option('--svg <file>', 'draw the ladder')
    .option('--trace <file>', 'save the trace, to be opened with "septet trace FILE"')
    .action(async (names, options) => (await import('./run.ts')).run(registry, names, options));

  program
    .command('scenarios')
    .description('list the shipped scenarios, or print one')
    .argument('[name]', 'the scenario to print')
    .option('--json', 'print the list as JSON')
    .action(async (name, options) => (await import('./list.ts')).scenarios(registry, name, options));
}
