// kubectl outlives a parent that is killed. One that runs until it is stopped is therefore the child of a process of
// ours, which sees its own parent end however that happens.
import { fork, type ChildProcess, type ForkOptions } from 'node:child_process';
import { Failure } from '@septet/command';
import { installation } from '@septet/registry';
import type { Target } from '../target.ts';
import { Kubectl } from './kubectl.ts';

/** Starts one of the hidden commands. In a session of its own, it is still there while a command tidies up after Ctrl-C. */
export function startTethered(command: string, order: object, options: ForkOptions): ChildProcess {
  const detached = process.platform !== 'win32';
  const child = fork(installation.command, [command, JSON.stringify(order)], { ...options, execArgv: [], detached });
  return child.on('exit', (_status, signal) => {
    try {
      // If it was killed, it could not end its kubectls, which are in its process group.
      if (signal && child.pid) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It had none.
    }
  });
}

/** Ends this process when its parent ends or lets go of it, after calling `tidy`. */
export function tether(tidy: () => void): void {
  if (!process.send) throw new Failure('This command is for "septet --namespace" to run.');
  process.on('exit', tidy);
  for (const event of ['disconnect', 'SIGTERM', 'SIGINT', 'SIGHUP']) process.on(event, () => process.exit());
  if (!process.connected) process.exit();
}

/** Runs kubectl until it ends, the result is disconnected, or this process ends. */
export function follow({ target, environment }: Kubectl, parameters: readonly string[]): ChildProcess {
  return startTethered(
    'follow',
    { target, parameters },
    { env: environment, stdio: ['ignore', 'pipe', 'ignore', 'ipc'] },
  );
}

/** The body of the process that `follow` starts. */
export function serveFollowing(order: string): void {
  const { target, parameters } = JSON.parse(order) as { target: Target; parameters: string[] };
  const children: ChildProcess[] = [];
  tether(() => children.forEach((each) => each.kill('SIGKILL')));
  const child = new Kubectl(target).spawn(parameters);
  children.push(child);
  child.stderr.resume();
  child.stdout.pipe(process.stdout);
  child.on('close', () => process.stdout.write('', () => process.exit()));
}
