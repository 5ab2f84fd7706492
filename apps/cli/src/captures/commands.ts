import type { Registry } from '@septet/registry';
import { InvalidArgumentError, type Command } from 'commander';

function positive(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}

/** An option that may be repeated, and may hold a list. */
function list(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim().toLowerCase())];
}

export function addCapturesCommands(program: Command, registry: Registry): void {
  program
    .command('capture')
    .description('write what crosses the media and lines as pcapng, until interrupted')
    .requiredOption('-o, --out <file>', 'where to write; - is standard output')
    .option('-m, --medium <names>', 'only these media and lines', list)
    .option('--at <host>', 'what this host sends and receives, faults included (default: what every station sends)')
    .option('-c, --count <frames>', 'stop after this many frames', positive)
    .action(async (options) => (await import('./capture.ts')).capture(registry, options));

  program
    .command('decode')
    .description('explain the PDUs in a pcap or pcapng file')
    .argument('<file>', 'the capture, which may be in gzip; - is standard input')
    .option('--json', 'print one JSON object for each PDU')
    .option('-v, --verbose', 'print the fields too')
    .option('--data', 'print user data too, in hexadecimal')
    .option('-p, --protocol <names>', 'print only these protocols', list)
    .option('--connections', "list the capture's connections, in place of its PDUs")
    .action(async (file, options) => (await import('./decode.ts')).decode(registry, file, options));
}

/** Adds the options of a command that reads captures. Their help names the families' protocols. */
export async function addReadingOptions(command: Command, registry: Registry): Promise<void> {
  const [{ framingsOf }, { withChosenPlugins }, { portExamples, stackExample }] = await Promise.all([
    import('@septet/captures'),
    import('@septet/client/offline'),
    import('./examples.ts'),
  ]);
  const protocols = await (await withChosenPlugins(registry)).all('captureProtocols');
  const framings = [...framingsOf(protocols).keys()].join(' or ');
  const [stack, port = 'PORT=FRAMING'] = [stackExample(protocols), portExamples(protocols).at(-1)];
  command
    .option('--connection <number>', 'keep only this connection, as "decode --connections" numbers them', positive)
    .option('--stack <names>', `protocols that lie one inside the other, bottom first, such as ${stack}`, list)
    .option('--port <port=framing>', `a TCP port that carries ${framings}, such as ${port}`, list);
}
