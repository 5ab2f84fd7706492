import type { Registry } from '@septet/registry';
import type { Command } from 'commander';

const LAYER = 'HOST/LAYER, as "septet status" lists it';
const SELECTOR = 'which user of the layer is called; 0x… for octets in hexadecimal (default: septet)';
const JSON_LINES = 'exchange primitives as JSON, one a line, instead of data';

/** The families' rules are loaded on first use, so this is added only once the command has been chosen. */
export async function explainSelectors(command: Command, registry: Registry): Promise<void> {
  const lines = (await registry.all('conversations')).flatMap(({ service, selectorHelp }) =>
    selectorHelp ? `  ${service}: ${selectorHelp}` : [],
  );
  if (lines.length > 0) command.addHelpText('after', `\nThe selector, by the layer's service:\n${lines.join('\n')}`);
}

export function addGatewayCommands(program: Command, registry: Registry): void {
  program
    .command('connect')
    .description('call another host through a layer, and pipe standard input and output through the connection')
    .argument('<layer>', LAYER)
    .argument('[peer]', 'the host or address to call (default: the other host, if there are two)')
    .option('-s, --selector <selector>', SELECTOR)
    .option('-k, --keep-open', 'at the end of input, wait for the peer to release the connection')
    .option('--json', JSON_LINES)
    .action(async (layer, peer, options) => (await import('./pipe.ts')).connect(registry, layer, peer, options));

  program
    .command('listen')
    .description('wait for one call at a layer, and pipe standard input and output through the connection')
    .argument('<layer>', LAYER)
    .option('-s, --selector <selector>', SELECTOR)
    .option('-c, --close', 'at the end of input, release the connection')
    .option('--json', JSON_LINES)
    .action(async (layer, options) => (await import('./pipe.ts')).listen(registry, layer, options));

  program
    .command('fault')
    .description('change what a medium or line does to its frames, or show it')
    .argument('[medium]', 'a medium or line, or the two hosts that it joins as A-B (default: the only one)')
    .option('--loss <rate>', 'the share of frames lost, such as 0.05 or 5%')
    .option('--duplication <rate>', 'the share that arrive twice')
    .option('--reordering <rate>', 'the share that are held back')
    .option('--corruption <rate>', 'the share that have a bit changed')
    .option('--delay <milliseconds>', 'the time that every frame takes')
    .option('--cut', 'let nothing cross')
    .option('--restore', 'undo --cut')
    .option('--clear', 'undo every fault')
    .option('--json', 'print JSON')
    .action(async (medium, options) => (await import('./fault.ts')).fault(registry, medium, options));
}
