import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { installation } from '@septet/registry';
import { inScratchDirectory } from './scratch.ts';

/** The `septet` command as a user runs it, with a directory for its network and its files. */
export interface Workspace {
  readonly directory: string;
  readonly environment: NodeJS.ProcessEnv;
  /** Resolves to its standard output. */
  septet(...parameters: string[]): Promise<string>;
}

export function workspaceIn(directory: string, signal?: AbortSignal): Workspace {
  const environment = { ...process.env, SEPTET_DIR: directory, SEPTET_NAMESPACE: undefined };
  const options = { cwd: directory, env: environment, signal };
  return {
    directory,
    environment,
    septet: async (...parameters) =>
      (await promisify(execFile)(process.execPath, [installation.command, ...parameters], options)).stdout,
  };
}

/** Does some work in a new workspace, and then stops any network that is running there. */
export function inWorkspace<T>(signal: AbortSignal, work: (workspace: Workspace) => Promise<T>): Promise<T> {
  return inScratchDirectory((directory) =>
    work(workspaceIn(directory, signal)).finally(() => workspaceIn(directory).septet('down')),
  );
}
