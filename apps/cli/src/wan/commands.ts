import type { Command } from 'commander';

export function addWanCommands(_program: Command): void {}
