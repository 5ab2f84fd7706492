import type { Command } from 'commander';

export function addCapturesCommands(_program: Command): void {}
