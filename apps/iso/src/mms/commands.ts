import type { Registry } from '@septet/registry';
import { InvalidArgumentError, Option, type Command } from 'commander';

function within(least: number, most: number, whole = true): (text: string) => number {
  return (text) => {
    const number = text.trim() === '' ? NaN : Number(text);
    if (number >= least && number <= most && (!whole || Number.isInteger(number))) return number;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

function selector(text: string): Uint8Array {
  const digits = text.replace(/^0x|[\s:,]/gi, '');
  if (/^([0-9a-f]{2}){0,32}$/i.test(digits)) return Uint8Array.from(Buffer.from(digits, 'hex'));
  throw new InvalidArgumentError('Give whole octets in hexadecimal, such as 0001.');
}

/** SCL files write a title with commas. */
function title(text: string): string {
  const dotted = text.trim().replace(/[\s,]+/g, '.');
  if (/^([0-2](\.\d{1,9})+)?$/.test(dotted)) return dotted;
  throw new InvalidArgumentError('Give an object identifier, such as 1.1.1.999.1.');
}

const seconds = within(0.01, 3600, false);
const qualifier = within(-(2 ** 31), 2 ** 31 - 1);

function withPassword(command: Command, meaning: string): Command {
  return command
    .addOption(
      new Option('--password <text>', `${meaning}; other users can see a command line`).env('SEPTET_MMS_PASSWORD'),
    )
    .option('--password-file <file>', 'the same, from the first line of a file, or of standard input for "-"');
}

function calling(mms: Command, name: string, description: string): Command {
  const command = mms
    .command(name)
    .description(description)
    .argument('<address>', 'a host of the running network, or HOST:PORT by RFC 1006')
    .option('--json', 'print JSON')
    .option('--timeout <seconds>', 'how long the device may take to answer (default: 10)', seconds)
    .option('--from <host>', 'the host of the running network to call from');
  return withPassword(command, "the device's password")
    .option('--tsel <hex>', "the device's transport selector (default: 0001)", selector)
    .option('--ssel <hex>', "the device's session selector (default: 0001)", selector)
    .option('--psel <hex>', "the device's presentation selector (default: 00000001)", selector)
    .option('--ap-title <oid>', "the device's AP title (default: 1.1.1.999.1)", title)
    .option('--ae-qualifier <number>', "the device's AE qualifier (default: 12)", qualifier)
    .option('--calling-ap-title <oid>', 'our own AP title', title)
    .option('--calling-ae-qualifier <number>', 'our own AE qualifier', qualifier);
}

const NAME = "as 'DOMAIN/NODE$FC$OBJECT' in single quotes, or as DOMAIN/NODE.OBJECT";

function addMmsCommands(program: Command, registry: Registry): void {
  const mms = program.command('mms').description('call an IEC 61850 device, or any other that speaks MMS, or be one');

  calling(mms, 'identify', "print a device's vendor, model and revision").action(async (address, options) =>
    (await import('./browse.ts')).identify(registry, address, options),
  );

  calling(mms, 'list', "print the names of a device's variables")
    .argument('[within]', 'a domain, or a variable whose parts to list')
    .addOption(new Option('--domains', 'list the domains').conflicts(['lists', 'reports', 'types']))
    .addOption(new Option('--lists', 'list the data sets, with their members').conflicts(['reports', 'types']))
    .addOption(new Option('--reports', 'list the report control blocks').conflicts('types'))
    .option('--types', 'give the type of each variable')
    .action(async (address, scope, options) => (await import('./browse.ts')).list(registry, address, scope, options));

  calling(mms, 'read', 'print the values of variables or data sets')
    .argument('<name...>', NAME)
    .action(async (address, names, options) => (await import('./read.ts')).read(registry, address, names, options));

  calling(mms, 'write', 'write a variable, whose type the device is asked for')
    .argument('<name>', NAME)
    .argument('<value>', 'such as 49.98, true, 0110 or now; a structure or an array as JSON')
    .action(async (address, name, value, options) =>
      (await import('./write.ts')).write(registry, address, name, value, options),
    );

  calling(mms, 'watch', "print a device's reports as they come, until interrupted")
    .argument(
      '[name...]',
      'report control blocks, data sets, or variables to poll (default: every data set that reports)',
    )
    .option('--count <number>', 'end after this many reports', within(1, 2 ** 31))
    .option('--period <seconds>', 'also have every value reported this often', seconds)
    .option('--interval <seconds>', 'how often to poll what has no report control block', seconds, 1)
    .action(async (address, names, options) => (await import('./watch.ts')).watch(registry, address, names, options));

  calling(mms, 'files', "list a device's files")
    .argument('[directory]', 'only those in this directory')
    .action(async (address, path, options) => (await import('./files.ts')).listFiles(registry, address, path, options));

  calling(mms, 'get', 'fetch a file from a device')
    .argument('<file>', 'its name on the device')
    .argument('[destination]', 'a local file or directory, or "-" for standard output', '.')
    .action(async (address, path, destination, options) =>
      (await import('./files.ts')).getFile(registry, address, path, destination, options),
    );

  withPassword(mms.command('serve').description('be a test device for RFC 1006 clients'), 'the password to ask for')
    .argument(
      '[model]',
      'an SCL file (.icd, .cid, .scd) or a YAML file (default: the device of the substation example)',
    )
    .option('--listen <address:port>', 'where clients connect; a port alone is on loopback, and 0 is any', '10102')
    .option('--ied <name>', 'which IED, if the SCL file has several')
    .option('--strict', 'refuse writes to status and measured values, as a real device does')
    .option('--separate', 'run each layer as a process of its own, so that it can be scaled')
    .action(async (model, options) => (await import('./serve.ts')).serve(registry, model, options));
}

export default [addMmsCommands];
