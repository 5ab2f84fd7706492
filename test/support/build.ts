import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Service tests run what is in dist/, so it must be built from today's sources. */
export function setup() {
  execFileSync(process.execPath, [fileURLToPath(new URL('../../tools/setup/main.js', import.meta.url))], {
    stdio: 'inherit',
  });
}
