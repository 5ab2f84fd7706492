import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_DIRECTORY = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;
const RULE = '-'.repeat(80);

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

/** A bundle is a copy of the packages in it, and their licences ask that their notices go with every copy. */
export function writeNotices(directory: string, inputs: readonly string[]): void {
  const packages = new Set(
    inputs.flatMap((path) => PACKAGE_DIRECTORY.exec(path.replace(/^[\w-]{2,}:/, '').replaceAll('\\', '/'))?.[0] ?? []),
  );
  const notices = [...new Set(Array.from(packages, noticeOf))].sort();
  const heading = 'The files in this directory include the following packages, under their own licences.';
  writeFileSync(join(directory, 'THIRD-PARTY-NOTICES.txt'), `${[heading, ...notices].join(`\n\n${RULE}\n`)}\n`);
}

function noticeOf(directory: string): string {
  const read = (name: string): string => readFileSync(join(directory, name), 'utf8').trim();
  const { name, version, license = 'see below', author } = JSON.parse(read('package.json')) as Manifest;
  const files = readdirSync(directory, { withFileTypes: true }).filter((f) => f.isFile() && NOTICE_FILE.test(f.name));
  const credit = `The package has no licence file.${author ? ` By ${typeof author === 'string' ? author : author.name}.` : ''}`;
  return `${name} ${version} (${license})\n${RULE}\n\n${files.map((file) => read(file.name)).join('\n\n') || credit}`;
}
