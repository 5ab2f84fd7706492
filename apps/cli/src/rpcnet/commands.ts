import type { Command } from 'commander';

export function addRpcnetCommands(_program: Command): void {}
