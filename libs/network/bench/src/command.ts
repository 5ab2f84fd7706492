import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installation } from '@septet/registry';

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
export async function inWorkspace<T>(signal: AbortSignal, work: (workspace: Workspace) => Promise<T>): Promise<T> {
  const directory = mkdtempSync(join(tmpdir(), 'septet-bench-'));
  try {
    return await work(workspaceIn(directory, signal));
  } finally {
    await workspaceIn(directory).septet('down');
    rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
  }
}
