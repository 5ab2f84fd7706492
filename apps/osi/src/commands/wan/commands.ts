import type { Registry } from '@septet/registry';
import { Option, type Command } from 'commander';

const CALL_COMMANDS = {
  calls: 'list the lines and calls of each packet level',
  reset: 'reset calls, which loses the data on its way',
  clear: 'clear calls',
  restart: 'restart lines, which clears all their calls',
};

function addX25Commands(x25: Command, registry: Registry): void {
  for (const [name, description] of Object.entries(CALL_COMMANDS)) {
    const command = x25
      .command(name)
      .description(description)
      .argument(name === 'calls' ? '[host]' : '<host>', 'a terminal or a switch, as HOST or HOST/LAYER')
      .option('--line <name>', 'only on this line of a switch');
    if (name !== 'restart') command.option('--channel <number>', 'only on this logical channel');
    command
      .option('--json', 'print JSON')
      .action(async (host, options) => (await import('./calls.ts')).manageCalls(registry, name, host, options));
  }
}

function addTeletexCommands(teletex: Command, registry: Registry): void {
  teletex
    .command('demo')
    .description('start the example "teletex", and send a document over each kind of network')
    .argument('[file]', 'a text file (default: a short letter)')
    .action(async (file) => (await import('./teletex.ts')).demo(registry, file));
  teletex
    .command('send')
    .description('send a text document to a terminal where "septet teletex receive" is waiting')
    .argument('<file>', 'a text file, with a form feed between pages; - for standard input')
    .argument('<from>', 'the sending host')
    .argument('<to>', 'the host or number to call')
    .option('--extension <digits>', 'one terminal of a multi-terminal configuration')
    .action(async (file, from, to, options) => (await import('./teletex.ts')).send(registry, file, from, to, options));
  teletex
    .command('receive')
    .description('wait for one document, and print it')
    .argument('<host>', 'the receiving host')
    .option('--extension <digits>', 'take only the calls for this terminal')
    .action(async (host, options) => (await import('./teletex.ts')).receive(registry, host, options));
}

function addAdaptorCommands(adaptor: Command, registry: Registry): void {
  const calling = (name: string): Command =>
    adaptor
      .command(name)
      .argument('<from>', 'the calling host')
      .argument('<to>', 'the host or number to call')
      .option('--rate <bit/s>', 'the rate to propose, such as 19200 or 75/1200')
      .option('--format <format>', 'the character format to propose, such as 8N1, 7E2 or sync');
  calling('call')
    .description('call another adaptor, and pipe standard input and output through the call')
    .action(async (from, to, options) => (await import('./adaptor.ts')).call(registry, from, to, options));
  adaptor
    .command('answer')
    .description('wait for one call, and pipe standard input and output through it')
    .argument('<host>', 'the called host')
    .action(async (host) => (await import('./adaptor.ts')).answer(registry, host));
  calling('loop')
    .description('set a maintenance loop in another adaptor, and check a test pattern through it')
    .addOption(
      new Option('--loop <kind>', 'b loops inside the adaptor, and r at its interface')
        .choices(['b', 'r'])
        .default('b'),
    )
    .option('--in-call', 'make an ordinary call first, and set the loop by re-entering the exchange')
    .action(async (from, to, options) => (await import('./adaptor.ts')).loop(registry, from, to, options));
}

export function addWanCommands(program: Command, registry: Registry): void {
  addX25Commands(program.command('x25').description('list, reset and clear X.25 calls'), registry);
  addTeletexCommands(program.command('teletex').description('send documents between T.70 terminals'), registry);
  addAdaptorCommands(program.command('adaptor').description('make calls between ECMA-123 terminal adaptors'), registry);
}
