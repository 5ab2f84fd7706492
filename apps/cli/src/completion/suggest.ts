import { basename } from 'node:path';
import tabtab, { type CompletionItem } from '@pnpm/tabtab';
import { examplesOf, NetworkDirectory } from '@septet/client/offline';
import type { Registry } from '@septet/registry';
import type { Argument, Command, Option } from 'commander';

interface Position {
  readonly command: Command;
  /** How many of its arguments have been given. */
  readonly given: number;
  /** The option whose value comes next. */
  readonly option?: Option | undefined;
}

function optionsOf(command: Command): Option[] {
  return [...command.createHelp().visibleOptions(command), ...(command.parent ? optionsOf(command.parent) : [])];
}

function advance({ command, given, option }: Position, word: string): Position {
  if (option) return { command, given };
  if (word.startsWith('-') && word !== '-') {
    const named = optionsOf(command).find(({ short, long }) => word === short || word === long);
    return { command, given, option: named?.required ? named : undefined };
  }
  const below = given === 0 && command.commands.find((each) => each.name() === word);
  return below ? { command: below, given } : { command, given: given + 1 };
}

/** By what a command calls its argument, so that a plug-in's commands are completed too. A cluster is never asked. */
async function valuesOf(registry: Registry, argument: Argument): Promise<string[]> {
  const { hosts = [], media = [], services = [] } = NetworkDirectory.from().running()?.access.plan ?? {};
  const namesOf = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
  switch (argument.name()) {
    case 'topology':
      return [...(await examplesOf(registry)).keys()];
    case 'scenario':
    case 'scenarios':
      return (await registry.all('scenarios')).map(({ pathname }) => basename(pathname, '.yaml'));
    case 'service':
    case 'target':
      return services.map(({ host, name }) => `${host}/${name}`);
    case 'host':
    case 'from':
    case 'to':
      return namesOf(hosts);
    case 'medium':
    case 'line':
      return namesOf(media);
    case 'layer':
      return namesOf(registry.entries);
    default:
      return [...(argument.argChoices ?? [])];
  }
}

async function suggest(
  registry: Registry,
  { command, given, option }: Position,
  word: string,
): Promise<CompletionItem[]> {
  if (option) return (option.argChoices ?? []).map((name) => ({ name }));
  if (word.startsWith('-')) {
    return optionsOf(command).flatMap(({ long, description }) => (long ? { name: long, description } : []));
  }
  const below = given === 0 ? command.createHelp().visibleCommands(command) : [];
  const last = command.registeredArguments.at(-1);
  const argument = command.registeredArguments[given] ?? (last?.variadic ? last : undefined);
  return [
    ...below.map((each) => ({ name: each.name(), description: each.description() })),
    ...(argument ? await valuesOf(registry, argument) : []).map((name) => ({ name })),
  ];
}

/** Prints what may stand at the cursor. Where it knows of nothing, the shell offers files. */
export async function answerShell(
  registry: Registry,
  programFor: (line: readonly string[]) => Promise<Command>,
): Promise<void> {
  const shell = tabtab.getShellFromEnv(process.env);
  const { partial, lastPartial } = tabtab.parseEnv(process.env);
  const words = partial.trimStart().split(/\s+/).slice(1, -1);
  // The options are left out: a topology that has only been typed must not have its plug-ins run.
  const name = words.find((word, at) => !word.startsWith('-') && !words[at - 1]?.startsWith('--'));
  const program = await programFor(name === undefined ? [] : [name]);
  const items = await suggest(registry, words.reduce(advance, { command: program, given: 0 }), lastPartial);
  const fitting = items.filter((item) => item.name.startsWith(lastPartial));
  if (fitting.length > 0) tabtab.log(fitting, shell);
  else if (shell !== 'bash') tabtab.logFiles();
}
