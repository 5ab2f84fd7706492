import { basename } from 'node:path';
import { PARTITIONS } from '@septet/core';
import { installation, type Registry } from '@septet/registry';
import { InvalidArgumentError, Option, type Command } from 'commander';

export const TOPOLOGY = 'a topology file, or the name of a shipped example';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function seconds(text: string): number {
  const value = Number(/^(\d*[.,]?\d+) ?s?$/.exec(text)?.[1]?.replace(',', '.'));
  if (value >= 0.1 && value <= 3600) return value;
  throw new InvalidArgumentError('Give seconds, from 0.1 to 3600.');
}

export function addNetworkCommands(program: Command, registry: Registry): void {
  program.version(installation.version, '--version', 'print the version');

  program
    .command('up')
    .description('start a network, and restart any service that dies')
    .argument('[topology]', TOPOLOGY)
    .option('-d, --detach', 'return once all services are ready, and leave them running')
    .option('--packed', 'share a few processes among the services')
    .option('--bind <address>', 'where the gateway and the console listen (default: 127.0.0.1)')
    .option('--grpc-port <port>', "the gateway's port (default: a free one)", wholeNumber(1, 65535))
    .option('--console-port <port>', "the console's port (default: a free one)", wholeNumber(1, 65535))
    .action(async (topology, options) => (await import('./up.ts')).up(registry, topology, options));

  program
    .command('supervise', { hidden: true })
    .action(async () => (await import('./up.ts')).superviseDetached(registry));

  program
    .command('down')
    .description('stop the network; its stored files stay')
    .action(async () => (await import('./up.ts')).down());

  program
    .command('status')
    .description("show the running network's addresses, services, counters and lines")
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./status.ts')).status(registry, options));

  program
    .command('ping')
    .description('time a round trip between two hosts, or name the layer or line that fails')
    .argument('<from>', 'a host, or HOST/LAYER to try that layer alone')
    .argument('<to>', 'a host, or an address outside the network')
    .option('-c, --count <trips>', 'round trips through each layer', wholeNumber(1, 1000), 3)
    .option('--timeout <seconds>', 'how long each answer may take', seconds, 5)
    .option('--selector <selector>', 'whom to call at an address outside the network, as text or 0xHEX')
    .option('--json', 'print JSON')
    .action(async (from, to, options) => (await import('./ping.ts')).ping(registry, from, to, options));

  program
    .command('connections')
    .description("list a service's connections, or abort one")
    .argument('<service>', 'HOST/LAYER, or the name of a medium or line')
    .option('--close <id>', "end that connection with the protocol's abort")
    .option('--json', 'print JSON')
    .action(async (service, options) => (await import('./connections.ts')).connections(registry, service, options));

  program
    .command('top')
    .description('show the live rates of every service')
    .option('--interval <seconds>', 'the time over which each sample is taken', seconds, 1)
    .option(
      '-n, --count <samples>',
      'stop after so many; 0 never stops (default: 0 on a terminal, otherwise 1)',
      wholeNumber(0, 1_000_000),
    )
    .option('--json', 'print one JSON object for each sample')
    .action(async (options) => (await import('./top.ts')).top(registry, options));

  program
    .command('scale')
    .description("set a service's replica count, and wait until it holds")
    .argument('<service>', 'HOST/LAYER, or the name of a medium or line')
    .argument('<replicas>', 'how many', wholeNumber(1, PARTITIONS))
    .addOption(
      new Option('--wait', 'wait for the end of connections that cannot move, such as sockets').conflicts('force'),
    )
    .option('--force', 'abort such connections')
    .action(async (service, replicas, options) =>
      (await import('./scale.ts')).scale(registry, service, replicas, options),
    );

  program
    .command('console')
    .description("print the console's address; from a cluster, forward it until interrupted")
    .action(async () => (await import('./console.ts')).showConsole(registry));

  program
    .command('logs')
    .description("print the network's log")
    .argument('[source]', 'only that of HOST/LAYER, a host, a layer, "nats" or "supervisor"')
    .option('-f, --follow', 'go on until the network stops')
    .option('-n, --tail <entries>', 'start with only the last entries', wholeNumber(0, 1_000_000))
    .option('--json', 'print one JSON object a line')
    .action(async (source, options) => (await import('./logs.ts')).logs(registry, source, options));

  program
    .command('check')
    .description('check a topology')
    .argument('<topology>', TOPOLOGY)
    .option('--json', 'print the resolved topology')
    .action(async (topology, options) => (await import('./inspect.ts')).check(registry, topology, options));

  program
    .command('manifests')
    .description("print a network's Kubernetes objects as YAML")
    .argument('<topology>', TOPOLOGY)
    .option('--image <image>', 'the image that the services run (default: septet, tagged with this version)')
    .option('--out <directory>', 'write a Kustomize base and an overlay there instead')
    .action(async (topology, options) => (await import('./manifests.ts')).printManifests(registry, topology, options));

  program
    .command('examples')
    .description('list the shipped topologies, or print one')
    .argument('[name]', 'the example to print')
    .option('--json', 'print the list as JSON')
    .action(async (name, options) => (await import('./inspect.ts')).examples(registry, name, options));

  program
    .command('layers')
    .description("list the layers, or show one layer's options")
    .argument('[layer]', 'the layer to show, or a topology whose plug-ins to list too')
    .option('--json', 'print JSON')
    .action(async (name, options) => (await import('./inspect.ts')).listLayers(registry, name, options));
}

/** Without a topology, `up` starts the one of `--topology`, or else the first example of the first family. */
export async function completeUp(up: Command, registry: Registry): Promise<void> {
  const [first] = await registry.all('examples');
  const { topology = basename(first?.pathname ?? '', '.yaml') } = up.optsWithGlobals<{ topology?: string }>();
  up.registeredArguments[0]?.default(topology);
}
