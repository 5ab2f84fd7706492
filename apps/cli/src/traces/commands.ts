import type { Command } from 'commander';

export function addTracesCommands(_program: Command): void {}
