import type { Registry } from '@septet/registry';
import type { Command } from 'commander';
import { addFaultCommands } from './fault-commands.ts';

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

  addFaultCommands(program, registry);
}
