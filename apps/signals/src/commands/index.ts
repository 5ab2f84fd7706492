import type { Registry } from '@septet/registry';
import { InvalidArgumentError, Option, type Command } from 'commander';

function wholeNumber(text: string): number {
  if (/^(-?\d+|0x[0-9a-f]+)$/i.test(text.trim())) return Number(text);
  throw new InvalidArgumentError('Give a whole number, in decimal or as 0x….');
}

function oneOf(...choices: number[]): (text: string) => number {
  return (text) => {
    if (choices.includes(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Give one of ${choices.join(', ')}.`);
  };
}

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];
const charset = (): Option =>
  new Option('--charset <set>', 'national letters (default: international)').choices([
    'international',
    'de',
    'se',
    'dk',
    'fr',
  ]);
const profile = (): Option =>
  new Option('--profile <name>', 'which addresses are allowed').choices(['aes18', 'bs776']).default('aes18');

function withPage(command: Command): Command {
  return command
    .argument('[text]', 'the message; without one, only an alert is sent', '')
    .requiredOption('--address <number>', "the pager's identity, from 0 to 2097151", wholeNumber)
    .option('--numeric', 'send digits, four bits each')
    .option('--function <number>', 'the function bits (default: 0 if numeric, else 3)', oneOf(0, 1, 2, 3));
}

function addPocsag(pocsag: Command, registry: Registry): void {
  withPage(pocsag.command('encode').description('write a page as baseband audio'))
    .requiredOption('--out <file>', 'a WAV file; a name that ends in .raw, or "-", gets headerless 16-bit samples')
    .option('--baud <speed>', 'bits per second', oneOf(512, 1200, 2400), 1200)
    .option('--rate <hertz>', 'the sampling rate', wholeNumber, 22_050)
    .option('--invert', 'send 1 as the positive level')
    .addOption(charset())
    .action(async (text, options) => (await import('./pocsag-encode.ts')).encode(text, options));

  pocsag
    .command('decode')
    .description('print the pages in baseband audio, as they come')
    .argument('[file]', 'a WAV file, or headerless 16-bit samples in a .raw file or on standard input', '-')
    .option('--rate <hertz>', 'the sampling rate of headerless samples', wholeNumber, 22_050)
    .addOption(
      new Option('--format <format>', 'read every message this way').choices(['numeric', 'alphanumeric', 'skyper']),
    )
    .addOption(charset())
    .option('--damaged', 'also print pages with a codeword that could not be corrected')
    .option('--json', 'print one JSON object a line')
    .action(async (file, options) => (await import('./pocsag-decode.ts')).decode(file, options));

  withPage(pocsag.command('send').description('page through the running network, and wait until it is on the air'))
    .option('--from <host>', 'the transmitter (default: the first)')
    .action(async (text, options) => (await import('./pocsag-network.ts')).send(registry, text, options));

  pocsag
    .command('pages')
    .description("show what the running network's pagers have received")
    .argument('[host]', 'only this pager')
    .option('--json', 'print one JSON object a line')
    .action(async (host, options) => (await import('./pocsag-network.ts')).pages(registry, host, options));
}

function withMessages(command: Command): Command {
  return command
    .option('--title <text>', "the programme's title")
    .option(
      '--reference <item=text>',
      'other reference data: number, copyright, source, strand, date, resent, duration, take',
      repeated,
    )
    .option('--time-code <hh:mm:ss:ff>', 'an EBU time code')
    .option('--message <address[.extension]=text>', 'any text, such as 0xD9=Hello', repeated)
    .option('--data <address[.extension]=file>', "a file's octets", repeated)
    .option('--priority <index>', 'from 0, the lowest, to 3', oneOf(0, 1, 2, 3), 2)
    .option('--repetition <copies>', 'extra copies of each packet', wholeNumber, 0);
}

function addAes18(aes18: Command, registry: Registry): void {
  withMessages(
    aes18.command('embed').description('make AES3 subframes from a WAV file, with messages in their user bits'),
  )
    .argument('<file>', 'mono or stereo PCM of up to 24 bits')
    .requiredOption('--out <file>', "the subframes, in ALSA's IEC958_SUBFRAME_LE layout")
    .option('--block-rate <rate>', 'blocks per second', oneOf(2, 5, 24, 25, 29.97, 30, 33.33, 100), 25)
    .addOption(profile())
    .action(async (file, options) => (await import('./aes18-embed.ts')).embed(file, options));

  aes18
    .command('extract')
    .description('print the messages in the user bits of AES3 subframes')
    .argument('<file>', 'subframes in the IEC958_SUBFRAME_LE layout, or "-"')
    .option('--audio <file>', 'also write the audio as WAV')
    .option('--rate <hertz>', 'the sampling rate, where channel status does not give it', wholeNumber)
    .option('--json', 'print one JSON object a line')
    .action(async (file, options) => (await import('./aes18-extract.ts')).extract(file, options));

  withMessages(aes18.command('send').description('insert messages at a host of the running network'))
    .argument('<host>', 'a source or a multiplexer')
    .action(async (host, options) => (await import('./aes18-network.ts')).send(registry, host, options));

  aes18
    .command('receive')
    .description('print the messages that reach a host of the running network, as they come')
    .argument('<host>', 'a multiplexer or a receiver')
    .argument('[addresses...]', 'only these')
    .option('--count <messages>', 'stop after so many', wholeNumber)
    .option('--json', 'print one JSON object a line')
    .action(async (host, addresses, options) =>
      (await import('./aes18-network.ts')).receive(registry, host, addresses.map(wholeNumber), options),
    );
}

function addSignalsCommands(program: Command, registry: Registry): void {
  addPocsag(program.command('pocsag').description('send and receive radio pages (CCIR 584)'), registry);
  addAes18(
    program.command('aes18').description('carry messages in the user bits of digital audio (AES18, BS.776)'),
    registry,
  );
}

export default [addSignalsCommands];
