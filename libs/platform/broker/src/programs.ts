import { execFile } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { promisify } from 'node:util';

export const run = promisify(execFile);

export class BrokerError extends Error {
  override readonly name = 'BrokerError';
}

export function executable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The version of a nats-server, if it runs here and is 2.9 or later. */
export async function usableVersion(program: string): Promise<string | undefined> {
  const { stdout } = await run(program, ['--version'], { timeout: 10_000 }).catch(() => ({ stdout: '' }));
  const [version, major, minor] = /(?<=v)(\d+)\.(\d+)\S*/.exec(stdout) ?? [];
  return Number(major) > 2 || (Number(major) === 2 && Number(minor) >= 9) ? version : undefined;
}
