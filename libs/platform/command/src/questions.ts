import { createInterface } from 'node:readline/promises';
import { Failure } from './errors.ts';
import { Interrupted } from './interruption.ts';

/** The answer in small letters, or undefined if there is no terminal to ask at. */
export async function ask(question: string, signal?: AbortSignal): Promise<string | undefined> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return undefined;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return (await terminal.question(`${question} `, { signal })).trim().toLowerCase();
  } catch {
    throw new Interrupted('SIGINT');
  } finally {
    terminal.close();
  }
}

/** A script has said what it wants by running the command, so only someone at a terminal is asked. */
export async function confirm(question: string, signal?: AbortSignal): Promise<void> {
  const answer = await ask(`${question} [y/N]`, signal);
  if (answer !== undefined && !/^y(es)?$/.test(answer)) throw new Failure('Nothing was changed.');
}
