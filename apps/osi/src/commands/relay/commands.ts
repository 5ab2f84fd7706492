import type { Registry } from '@septet/registry';
import type { Command } from 'commander';

export function addRelayCommands(program: Command, registry: Registry): void {
  program
    .command('relay')
    .description('accept RFC 1006 connections, carry them across a network, and dial a target at its far side')
    .requiredOption('--listen <address:port>', 'where clients connect; a port alone is on loopback, and 0 is any')
    .requiredOption('--to <address:port>', 'the server to dial for each of them; the port is 102 unless given')
    .option('--via <topology>', 'the network to cross: a file, or an example such as osi-x25', 'osi-lan')
    .option('--loss <rate>', 'the share of frames that each medium and line loses, such as 0.05 or 5%')
    .option('--separate', 'run each layer as a process of its own, so that it can be scaled')
    .action(async (options) => (await import('./relay.ts')).relay(registry, options));
}
