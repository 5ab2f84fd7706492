import type { Registry } from '@septet/registry';
import { Option, type Command } from 'commander';

const withFrom = (command: Command): Command =>
  command.option('--from <host>', 'the site to work from (default: the first that can)');

function addInterEntity(iec: Command, registry: Registry): void {
  iec
    .command('login')
    .description('attach this terminal to a site; @HELP lists its commands, and Ctrl-D logs out')
    .argument('<site>')
    .argument('[user]', 'an account of the site (default: no login, and no job)')
    .action(async (site, user) => (await import('./iec.ts')).login(registry, site, user));
  withFrom(iec.command('who').description('list who is logged in'))
    .argument('[sites...]', 'default: all of them')
    .action(async (sites, { from }) => (await import('./iec.ts')).ask(registry, from, 'WHO', sites));
  for (const [name, description] of [
    ['where', "list a user's jobs at every site"],
    ['sites', 'list the sites where a user has an account'],
  ] as const) {
    withFrom(iec.command(name).description(description))
      .argument('<user>')
      .action(async (user, { from }) => (await import('./iec.ts')).ask(registry, from, name, [user]));
  }
}

function addOnLineSystem(ols: Command, registry: Registry): void {
  withFrom(ols.command('type', { isDefault: true }).description('log in, type lines, and print what comes back'))
    .argument('[lines...]', 'such as "range 0,pi" "sin(x)" (default: standard input)')
    .option('--to <host>', 'the host of the On-Line System (default: the first)')
    .option('--out <file>', 'keep the scope in this .svg or .png file')
    .addOption(
      new Option('--suppress <classes...>', 'output not to send').choices(['alphameric', 'curvilinear', 'special']),
    )
    .option('--no-login', 'neither log in nor log off')
    .action(async (lines, options) => (await import('./ols.ts')).type(registry, lines, options));
  for (const [name, description] of [
    ['status', 'show the Interface and its users'],
    ['stop', 'terminate the On-Line System, and close its connections'],
    ['start', 'start it again'],
  ] as const) {
    ols
      .command(name)
      .description(description)
      .argument('[host]', 'default: the first that has one')
      .option('--json', 'print JSON')
      .action(async (host, options) => (await import('./ols.ts')).manage(registry, name, host, options));
  }
}

function addArpanetCommands(program: Command, registry: Registry): void {
  addInterEntity(
    program.command('iec').description('find users at other sites, and link terminals (RFC 441)'),
    registry,
  );
  addOnLineSystem(program.command('ols').description('plot functions on the On-Line System (RFC 74)'), registry);
}

export default [addArpanetCommands];
