import type { Command } from 'commander';

export function addGraphicsCommands(_program: Command): void {}
