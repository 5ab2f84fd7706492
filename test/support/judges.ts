import { execFileSync } from 'node:child_process';
import { accessSync, constants, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Skips the running test with a message, or fails it where SEPTET_NO_SKIP is set. */
export function lacking(context, what) {
  if (process.env.SEPTET_NO_SKIP) throw new Error(`${what}, and SEPTET_NO_SKIP allows no skip`);
  return context.skip(what);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of an outside program that judges a test: `test('…', (context) => run(judge(context, 'tshark')))`. */
export function judge(context, program) {
  const paths = (process.env.PATH ?? '').split(delimiter).map((directory) => join(directory, program));
  return paths.find(isExecutable) ?? lacking(context, `${program} is not installed`);
}

/** The path of a public recording. Recordings are not part of the project, and lie beside it in ../shared/captures. */
export function recording(context, name) {
  const path = fileURLToPath(new URL(`../../../shared/captures/${name}`, import.meta.url));
  return existsSync(path) ? path : lacking(context, `the recording ${name} is not in ../shared/captures`);
}

/** The paths of a new self-signed certificate for localhost, and of its key. */
export function makeCertificate(context, directory) {
  const [certificate, key] = [join(directory, 'cert.pem'), join(directory, 'key.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=localhost';
  const files = ['-addext', 'subjectAltName=DNS:localhost', '-out', certificate, '-keyout', key];
  execFileSync(judge(context, 'openssl'), [...request.split(' '), ...files], { stdio: 'ignore' });
  return { certificate, key };
}
