import { UsageError } from '@septet/command';
import type { Registry } from '@septet/registry';
import type { Command } from 'commander';
import type * as Rules from './rules.ts';

const ACTIONS = 'drop, duplicate, delay, reorder, corrupt, cut or throttle';
const EXAMPLES = `
Examples, with the names that "septet trace" shows:
  septet fault add drop TYPE --protocol NAME --nth 3 --from HOST
  septet fault add corrupt TYPE --protocol NAME --nth 1 --field FIELD
  septet fault add delay --on MEDIUM --by 50ms --jitter 20ms
  septet fault add cut --on MEDIUM --after 2s --for 5s`;

export function addFaultCommands(program: Command, registry: Registry): void {
  const fault = program
    .command('fault')
    .description('change what a medium or line does to its frames, or aim a fault at chosen PDUs')
    .argument('[medium]', 'a medium or line, or the two hosts that it joins as A-B (default: the only one)')
    .option('--loss <rate>', 'the share of frames lost, such as 0.05 or 5%')
    .option('--duplication <rate>', 'the share that arrive twice')
    .option('--reordering <rate>', 'the share that are held back')
    .option('--corruption <rate>', 'the share that have a bit changed')
    .option('--delay <milliseconds>', 'the time that every frame takes')
    .option('--cut', 'let nothing cross')
    .option('--restore', 'undo --cut')
    .option('--clear', 'undo every fault of the medium, the rules on it included')
    .option('--json', 'print JSON')
    .action(async (medium, options) => (await import('./fault.ts')).fault(registry, medium, options));

  /** The options above are for a medium, which may itself be named like a subcommand. */
  const ruleCommand = (
    name: string,
    act: (rules: typeof Rules, command: Command, output: { json?: boolean }) => Promise<void>,
  ): Command =>
    fault.command(name).action(async function () {
      const { json, ...ofMedium } = fault.opts<{ json?: boolean }>();
      const [stray] = Object.keys(ofMedium);
      if (!stray) return act(await import('./rules.ts'), this, { json });
      if (this.args.length === 0) return (await import('./fault.ts')).fault(registry, name, fault.opts());
      throw new UsageError(`--${stray} is for a whole medium, not for a rule.\nSee "septet fault ${name} --help".`);
    });

  ruleCommand('add', ({ addRule }, command, output) => {
    const [action, pdu] = command.args;
    if (!action) throw new UsageError(`Name an action: ${ACTIONS}.\nSee "septet fault add --help".`);
    return addRule(registry, { action, pdu, ...command.opts(), json: undefined }, output);
  })
    .description('set a rule, such as to drop the third PDU of one type')
    .argument('[action]', ACTIONS)
    .argument('[pdu]', 'the type of PDU (default: any)')
    .option('-p, --protocol <name>', 'the protocol, or a layer that speaks it')
    .option('--from <host>', 'only what this host sends')
    .option('--to <host>', 'only what this host receives')
    .option('--on <place>', 'a medium, a line or HOST/LAYER (default: the layers that speak the protocol)')
    .option('--where <field=value>', 'only PDUs with this value; may be repeated', (pair, earlier: string[] = []) => [
      ...earlier,
      pair,
    ])
    .option('-n, --nth <occurrences>', 'which of them, counted from now: 3, 3-5, 3- or 1,4 (default: all)')
    .option('--every <n>', 'every nth of them')
    .option('--chance <rate>', 'this share of them, such as 5%')
    .option('--seed <n>', 'chooses the PDUs for --chance and the times for --jitter (default: 1)')
    .option('--retransmissions', 'with --nth or --every, count and strike retransmissions too')
    .option('--no-retransmissions', 'let retransmissions pass')
    .option('--after <time>', 'begin this much later, such as 2s')
    .option('--for <time>', 'last this long')
    .option('--by <time>', 'delay: how long, such as 200ms; reorder: the longest wait (default: 1s)')
    .option('--jitter <time>', 'delay: up to this much longer')
    .option('--behind <n>', 'reorder: how many overtake it (default: 1)')
    .option('--field <name>', 'corrupt: the field')
    .option('--bits <n>', 'corrupt: how many of its bits are inverted (default: 1)')
    .option('--mask <bits>', 'corrupt: which bits are inverted, such as 0x80')
    .option('--bit-rate <rate>', 'throttle: bits per second, such as 9600 or 64k')
    .option('--json', 'print JSON')
    .addHelpText('after', EXAMPLES);

  ruleCommand('list', ({ listRules }, _command, output) => listRules(registry, output))
    .description('show the rules, and how many PDUs each has seen and struck')
    .option('--json', 'print JSON');

  ruleCommand('clear', ({ clearRule }, { args: [number] }, output) => clearRule(registry, number, output))
    .description('remove one rule, or all')
    .argument('[rule]', "the rule's number (default: all)")
    .option('--json', 'print JSON');
}
