import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { printable } from '@septet/core';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** A terminal sends these to the program too, which would take a second one as an order to skip its tidying up. */
const BY_KEY: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
/** As a shell gives them. */
const [NOT_EXECUTABLE, NOT_FOUND, BY_SIGNAL] = [126, 127, 128];

/** Runs a user's program without a shell, on this terminal, and passes it our signals. Resolves to its status. */
export async function runClient(
  [program = '', ...parameters]: readonly string[],
  env: NodeJS.ProcessEnv,
): Promise<number> {
  let child: ChildProcess | undefined;
  const hasTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor));
  const pass = (signal: NodeJS.Signals): void => {
    if (!hasTerminal || !BY_KEY.includes(signal)) child?.kill(signal);
  };
  const end = (): void => void child?.kill('SIGKILL');
  for (const signal of SIGNALS) process.on(signal, pass);
  process.once('exit', end);
  try {
    child = spawn(program, parameters, { stdio: 'inherit', env });
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    return code ?? BY_SIGNAL + constants.signals[signal];
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const remedy =
      code === 'ENOENT' ? 'No shell reads the command; for one, write: -- sh -c "…"' : 'Check that it is a program.';
    console.error(`Cannot run "${printable(program)}": ${code === 'ENOENT' ? 'it is not found' : message}.\n${remedy}`);
    return code === 'ENOENT' ? NOT_FOUND : NOT_EXECUTABLE;
  } finally {
    for (const signal of SIGNALS) process.off(signal, pass);
    process.off('exit', end);
  }
}
