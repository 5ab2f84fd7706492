import type { Command } from 'commander';

export function addTerminalsCommands(_program: Command): void {}
