import type { Registry } from '@septet/registry';
import type { Command } from 'commander';
import { TOPOLOGY } from '../network/commands.ts';

export function addChangesCommands(program: Command, registry: Registry): void {
  program
    .command('apply')
    .description('change the running network to a topology, and leave alone what is the same')
    .argument('<topology>', TOPOLOGY)
    .option('--dry-run', 'only show the difference')
    .option('-y, --yes', 'do not ask before removing services or ending connections')
    .action(async (topology, options) => {
      const isDeployed = (await import('@septet/client/offline')).targetFrom(process.env) !== undefined;
      const apply = isDeployed ? (await import('../cluster/deploy.ts')).redeploy : (await import('./apply.ts')).apply;
      await apply(registry, topology, options);
    });
}
