import type { Registry } from '@septet/registry';
import { InvalidArgumentError, type Command } from 'commander';
import { TOPOLOGY, wholeNumber } from '../network/commands.ts';
import { DEFAULT_TIMEOUT } from './timeout.ts';

/** An unset shell variable must not turn a command for a cluster into one for the local network. */
function notEmpty(text: string): string {
  if (text) return text;
  throw new InvalidArgumentError('Give a name.');
}

export function addClusterCommands(program: Command, registry: Registry): void {
  program
    .option('--namespace <namespace>', 'work on the network that is deployed there (or set SEPTET_NAMESPACE)', notEmpty)
    .option('--context <context>', "the kubeconfig's context (default: the current one)", notEmpty)
    .on('option:namespace', (namespace: string) => (process.env.SEPTET_NAMESPACE = namespace))
    .on('option:context', (context: string) => (process.env.SEPTET_CONTEXT = context));

  program
    .command('deploy')
    .description('bring a Kubernetes cluster to a topology, and wait until it runs')
    .configureHelp({ showGlobalOptions: true })
    .argument('<topology>', TOPOLOGY)
    .requiredOption('--image <image>', 'the image that the services run')
    .option('--dry-run', 'only show the difference')
    .option('-y, --yes', 'do not ask before removing anything or aborting connections')
    .option('--timeout <seconds>', 'give up after so long without progress', wholeNumber(1, 86_400), DEFAULT_TIMEOUT)
    .action(async (topology, options) => (await import('./deploy.ts')).deploy(registry, topology, options));

  program
    .command('undeploy')
    .description('remove a network from its cluster; its volumes stay')
    .configureHelp({ showGlobalOptions: true })
    .argument('<topology>', TOPOLOGY)
    .option('--delete-data', "delete its volumes too, with all its hosts' files")
    .option('--dry-run', 'only show what would be removed')
    .option('-y, --yes', 'do not ask before deleting data')
    .action(async (topology, options) => (await import('./undeploy.ts')).undeploy(registry, topology, options));

  program
    .command('forward', { hidden: true })
    .argument('<order>')
    .action(async (order) => (await import('@septet/client/cluster')).serveForwards(order));

  program
    .command('follow', { hidden: true })
    .argument('<order>')
    .action(async (order) => (await import('@septet/client/cluster')).serveFollowing(order));
}
