import type { Registry } from '@septet/registry';
import { InvalidArgumentError, Option, type Command } from 'commander';

const MODES = [
  'write-exclusive',
  'read-exclusive',
  'write-shared-write',
  'write-shared-read',
  'read-shared-write',
  'read-shared-read',
];

function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const record = numberFrom(1, 0xfffe);
const withJson = (command: Command): Command => command.option('--json', 'print JSON');
const withFrom = (command: Command): Command =>
  command.option('--from <host>', 'the host to work from (default: the first that can)');
const password = (whose: string): Option =>
  new Option('--password <text>', `the ${whose}'s password`).env('SEPTET_RPCNET_PASSWORD');

/** A command that prints what one service of a host, or of every host, answers. */
function addReport(
  group: Command,
  registry: Registry,
  name: string,
  description: string,
  layer: string,
  question = name,
): void {
  withJson(group.command(name).description(description))
    .argument('[host]', 'default: all of them')
    .action(async (host, options) => (await import('./operator.ts')).report(registry, layer, question, host, options));
}

function addOperator(rpcnet: Command, registry: Registry): void {
  addReport(rpcnet, registry, 'routes', 'show routing tables', 'rpcnet-routing');
  addReport(rpcnet, registry, 'distances', 'show distance tables', 'rpcnet-routing');
  addReport(rpcnet, registry, 'links', 'show the state of each link', 'rpcnet-link');
  addReport(rpcnet, registry, 'units', 'list the logical units', 'rpcnet-services');
  addReport(rpcnet, registry, 'sessions', 'list the sessions', 'rpcnet-services');
  addReport(rpcnet, registry, 'measurements', 'show what has been counted', 'rpcnet-services');
  addReport(rpcnet, registry, 'messages', "show the operator's messages", 'rpcnet-services');
  for (const [name, description] of [
    ['activate', "start one of a node's lines"],
    ['deactivate', 'stop one'],
  ] as const) {
    rpcnet
      .command(name)
      .description(description)
      .argument('<host>')
      .argument('<line>')
      .action(async (host, line) =>
        (await import('./operator.ts')).order(registry, host, 'rpcnet-link', name, { line }),
      );
  }
  for (const [name, description] of [
    ['close', "end a logical unit's session"],
    ['release', 'take a logical unit from its application'],
  ] as const) {
    rpcnet
      .command(name)
      .description(description)
      .argument('<host>')
      .argument('<unit>', 'its number', numberFrom(0, 255))
      .action(async (host, unit) =>
        (await import('./operator.ts')).order(registry, host, 'rpcnet-services', name, { unit }),
      );
  }
  for (const [name, description] of [
    ['shutdown', "end a node's sessions, and stop its lines"],
    ['start', 'undo that'],
  ] as const) {
    rpcnet
      .command(name)
      .description(description)
      .argument('<host>')
      .action(async (host) => (await import('./operator.ts')).switchNode(registry, host, name));
  }
  withFrom(rpcnet.command('tell').description("send a message to a host's operator"))
    .argument('<host>')
    .argument('<text>')
    .action(async (host, text, { from }) =>
      (await import('./services.ts')).sendMail(registry, `${host}:OPERATOR`, text, { from, as: 'OPERATOR' }),
    );
}

function addServices(rpcnet: Command, registry: Registry): void {
  withJson(withFrom(rpcnet.command('inquire').description('ask whether a host or an application can be reached')))
    .argument('<target>', 'HOST, or HOST:APPLICATION')
    .option('--activity', "ask about the host's ports, sessions and traffic")
    .action(async (target, options) => (await import('./services.ts')).inquire(registry, target, options));

  const mail = rpcnet.command('mail').description('exchange letters of up to 128 characters');
  withFrom(mail.command('send').description('send a letter, and make sure that a mailbox takes it'))
    .argument('<to>', 'HOST:APPLICATION')
    .argument('<text>')
    .option('--as <application>', 'the name of the sender', 'MAIL')
    .option('--box <label>', "one of the application's mailboxes")
    .option('--plain', 'do not wait to hear whether it was taken')
    .action(async (to, text, options) => (await import('./services.ts')).sendMail(registry, to, text, options));
  withJson(mail.command('receive').description('set up a mailbox, and print the letter that comes'))
    .argument('<at>', 'HOST:APPLICATION')
    .option('--box <label>', 'the label of the mailbox')
    .option('--count <letters>', 'how many to wait for', numberFrom(1, 1e9), 1)
    .action(async (at, options) => (await import('./services.ts')).receiveMail(registry, at, options));

  const spool = rpcnet.command('spool').description('send print, punch and input files');
  withFrom(spool.command('send').description("send a file to a host's spool system"))
    .argument('<file>')
    .argument('<host>')
    .addOption(new Option('--kind <kind>', 'what it is for').choices(['print', 'punch', 'input']).default('print'))
    .option('--device <name>', 'the output device', '')
    .option('--native', 'send its octets as they are, and not as lines of text')
    .option('--encoding <name>', 'the code page of a text that is not Unicode')
    .option('--no-wait', "return once the file is in the queue, on the sender's disk")
    .action(async (file, host, options) => (await import('./spool.ts')).send(registry, file, host, options));
  addReport(spool, registry, 'queue', 'list the files that wait to be sent', 'rpcnet-spool');
  addReport(spool, registry, 'retry', 'try those files again now', 'rpcnet-spool');
  spool
    .command('cancel')
    .description('take a file out of the queue')
    .argument('<host>', 'whose queue')
    .argument('<id>', 'as "queue" lists it')
    .action(async (host, id) =>
      (await import('./operator.ts')).order(registry, host, 'rpcnet-spool', 'cancel', { id }),
    );
  addReport(spool, registry, 'received', 'list the latest files that have arrived', 'rpcnet-spool');

  withFrom(
    rpcnet.command('terminal').description('log on to a host; Ctrl-C is the attention key, and Ctrl-D disconnects'),
  )
    .argument('<host>', 'HOST, or HOST:APPLICATION')
    .addOption(password('host'))
    .addOption(new Option('--host-type <type>', 'what the host is').choices(['vm', 's7', 'tso']).default('vm'))
    .option('--write-ahead <count>', 'how many writes the host may send ahead', numberFrom(0, 15), 3)
    .action(async (host, options) => (await import('./terminal.ts')).terminal(registry, host, options));
}

function addFileAccess(rfa: Command, registry: Registry): void {
  const asUser = (name: string, description: string): Command =>
    withFrom(rfa.command(name).description(description))
      .option('--user <name>', 'who you are (default: your login name)')
      .addOption(password('server'));
  const onFile = (name: string, description: string): Command =>
    asUser(name, description)
      .argument('<file>', 'HOST:NAME')
      .option('--path <directory>', 'link this directory of the store as the file system')
      .addOption(new Option('--link <mode>', 'reserve the whole file system meanwhile').choices(MODES))
      .option('--single-channel', 'use one half-duplex channel');

  onFile('read', "print a file's records, which are its lines")
    .option('--first <record>', 'where to begin', record, 1)
    .option('--count <records>', 'how many (default: all)', record)
    .action(async (file, options) => (await import('./files.ts')).read(registry, file, options));
  onFile('write', 'replace or append one record')
    .argument('<text>')
    .option('--record <number>', 'which to replace (default: append)', record)
    .action(async (file, text, options) => (await import('./files.ts')).write(registry, file, text, options));
  onFile('erase', 'erase a file').action(async (file, options) =>
    (await import('./files.ts')).erase(registry, file, options),
  );
  onFile('reserve', 'reserve a file, until interrupted')
    .addOption(new Option('--mode <mode>', 'what you will do, and what others may').choices(MODES).default(MODES[0]))
    .option('--permanent', 'return at once, and keep it until it is released')
    .action(async (file, options) => (await import('./files.ts')).reserve(registry, file, options));
  onFile('release', 'cancel a reservation').action(async (file, options) =>
    (await import('./files.ts')).release(registry, file, options),
  );
  asUser('transfer', 'have one server send records to another; "septet copy" does it for whole files')
    .argument('<source>', 'HOST:NAME')
    .argument('<destination>', 'HOST:NAME')
    .option('--first <record>', 'the first to send', record)
    .option('--count <records>', 'how many to send', record)
    .option('--append', 'add them to the end of the destination')
    .addOption(
      new Option('--at <record>', 'overwrite the destination from this record on')
        .argParser(record)
        .conflicts('append'),
    )
    .action(async (source, destination, options) =>
      (await import('./files.ts')).transfer(registry, source, destination, options),
    );
  addReport(rfa, registry, 'reservations', "list a server's reservations", 'rfa-server');
  addReport(rfa, registry, 'transfers', "list a server's transfers", 'rfa-server');
}

function addRpcnetCommands(program: Command, registry: Registry): void {
  const rpcnet = program
    .command('rpcnet')
    .description('operate an RPCNET network, and use its mail, spool and terminals');
  addOperator(rpcnet, registry);
  addServices(rpcnet, registry);
  addFileAccess(
    program.command('rfa').description('work with records and reservations by Remote File Access'),
    registry,
  );
}

export default [addRpcnetCommands];
