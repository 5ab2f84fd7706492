import type { Registry } from '@septet/registry';
import type { Command } from 'commander';

export function addRelayCommands(program: Command, registry: Registry): void {
  program
    .command('relay')
    .description('accept RFC 1006 connections, carry them across a network, and dial a target at its far side')
    .usage('[options] [-- command...]')
    .argument('[command...]', "a client to run, with the relay's address in SEPTET_RELAY; its status is the relay's")
    .option(
      '--listen <address:port>',
      'where clients connect; a port alone is on loopback, and 0 is any (default with a command: 0)',
    )
    .requiredOption('--to <address:port>', 'the server to dial for each of them; the port is 102 unless given')
    .option('--via <topology>', 'the network to cross: a file, or an example such as osi-x25', 'osi-lan')
    .option('--loss <rate>', 'the share of frames that each medium and line loses, such as 0.05 or 5%')
    .option('--separate', 'run each layer as a process of its own, so that it can be scaled')
    .option('--refuse', "answer the client's CR with a DR")
    .option(
      '--reset-after <tsdus>',
      'reset the connection after this many TSDUs; for a range such as 2-10, the seed chooses',
    )
    .option('--stall-after <tsdus>', 'let nothing more pass after this many')
    .option('--stall-for <time>', 'end the stall after this long, such as 5s')
    .option('--truncate-after <tsdus>', 'after this many, send the client part of a TPKT, and close')
    .option('--split [octets]', 'send each TPKT in segments of this size, or else in three that the seed chooses')
    .option('--count <sent|received>', 'count the TSDUs that the client has sent, or received (default: sent)')
    .option('--calls <numbers>', 'the calls that get these faults, such as 1 or 2-4 (default: all)')
    .option('--seed <n>', 'makes --loss repeatable, and chooses for the other faults (default for those: 1)')
    .action(async (command, options) => (await import('./relay.ts')).relay(registry, options, command));
}
