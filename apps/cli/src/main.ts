import { Failure } from '@septet/command';
import { printable } from '@septet/core';
import { shippedRegistry } from '@septet/families';
import { CommanderError } from 'commander';
import { createProgram } from './program.ts';

/** Node.js's own status for a module that awaits in vain. */
const UNFINISHED = 13;

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`septet: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

async function run(): Promise<void> {
  const program = await createProgram(await shippedRegistry(), process.argv.slice(2));
  // Node.js ends with status 0 once it has nothing to wait for, even if the command's work has never finished.
  const markUnfinished = (): void => {
    if (process.exitCode !== undefined) return;
    console.error('The command has stopped without finishing: it waits for something that can no longer happen.');
    process.exitCode = UNFINISHED;
  };
  process.once('beforeExit', markUnfinished);
  await program.parseAsync().finally(() => process.off('beforeExit', markUnfinished));
}

run().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const message = error instanceof Error ? error.message : String(error);
    console.error(process.env.SEPTET_DEBUG ? error : message.split('\n').map(printable).join('\n'));
    process.exitCode = error instanceof Failure ? error.exitCode : 1;
  }
});
