import { readFileSync } from 'node:fs';
import { join } from 'node:path';

function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return '';
    throw error;
  }
}

/**
 * What a directory, such as a mounted Kubernetes Secret, holds now as `NAME` and then as `NAME-other`. The second is
 * there only while the secret is being changed.
 */
export function secretsIn(directory: string | undefined, name: string): string[] {
  if (!directory) return [];
  return [name, `${name}-other`].map((file) => readIfThere(join(directory, file))).filter(Boolean);
}

/** The tokens that open the gateway and the console. The first is the one to present. */
export function tokensOf(environment: NodeJS.ProcessEnv): string[] {
  const inFiles = secretsIn(environment.SEPTET_SECRET_DIR, 'token');
  return inFiles.length > 0 ? inFiles : [environment.SEPTET_TOKEN?.trim() ?? ''].filter(Boolean);
}
