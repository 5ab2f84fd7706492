import type { Command } from 'commander';

export function addSignalsCommands(_program: Command): void {}
