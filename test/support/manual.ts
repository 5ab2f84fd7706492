import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installation } from '@septet/registry';

/** The files that a page of the manual prints: each block of code whose first line is a comment with a file's name. */
export function filesIn(page, root = installation.root) {
  const blocks = readFileSync(join(root, 'docs', page), 'utf8').matchAll(
    /^```\w+\n((?:\/\/|#) ([\w.-]+)[;\n][^]*?)^```/gm,
  );
  return Object.fromEntries(Array.from(blocks, ([, text, name]) => [name, text]));
}
