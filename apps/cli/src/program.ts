import { partOf, type Registry } from '@septet/registry';
import { Command } from 'commander';
import { addBenchCommands } from './bench/commands.ts';
import { addCapturesCommands, addReadingOptions } from './captures/commands.ts';
import { addChangesCommands } from './changes/commands.ts';
import { addClusterCommands } from './cluster/commands.ts';
import { addCompletionCommands } from './completion/commands.ts';
import { addFilesCommands, completeCopy } from './files/commands.ts';
import { addGatewayCommands, explainSelectors } from './gateway/commands.ts';
import { addNetworkCommands, completeUp } from './network/commands.ts';
import { addScenariosCommands } from './scenarios/commands.ts';
import { addTracesCommands } from './traces/commands.ts';

/** Each group only declares its commands, and imports their code when one is run, so that the command starts fast. */
const groups = [
  addNetworkCommands,
  addChangesCommands,
  addClusterCommands,
  addFilesCommands,
  addTracesCommands,
  addScenariosCommands,
  addCapturesCommands,
  addGatewayCommands,
  addBenchCommands,
];

/** These take options, defaults or help from the families, which are loaded only for the command that is named. */
const completions = new Map([
  ['up', completeUp],
  ['copy', completeCopy],
  ['decode', addReadingOptions],
  ['trace', addReadingOptions],
  ['connect', explainSelectors],
  ['listen', explainSelectors],
]);

/** `line` is the command line. Plug-ins' commands are loaded only for help, or for a command that is not shipped. */
export async function createProgram(registry: Registry, line: readonly string[]): Promise<Command> {
  const program = new Command('septet').description('Runs layered network protocols as services.').exitOverride();
  program
    .option('--topology <file>', "use that topology's plug-ins (or set SEPTET_TOPOLOGY)")
    .on('option:topology', (file: string) => (process.env.SEPTET_TOPOLOGY = file));
  for (const addCommands of [...groups, ...(await registry.all('commands'))]) addCommands(program, registry);
  addCompletionCommands(program, registry, (typed) => createProgram(registry, typed));

  const { operands, unknown } = program.parseOptions([...line]);
  const [name] = operands[0] === 'help' ? operands.slice(1) : [...operands, ...unknown];
  const named = program.commands.find((command) => command.name() === name);
  if (named) {
    await completions.get(named.name())?.(named, registry);
    return program;
  }
  await addPluginCommands(program, registry).catch((error: Error) => {
    if (name !== undefined && !name.startsWith('-')) throw error;
    console.error(`${error.message}\n`);
  });
  return program;
}

async function addPluginCommands(program: Command, shipped: Registry): Promise<void> {
  const registry = await (await import('@septet/client/offline')).withChosenPlugins(shipped);
  for (const { family } of registry.plugins) {
    for (const addCommands of await partOf(family, 'commands')) addCommands(program, registry);
  }
}
