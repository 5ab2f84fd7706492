import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes a tree from its contents by path. A path that ends with a slash is an empty directory. */
export function writeTree(root, contents) {
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(name.endsWith('/') ? join(root, name) : dirname(join(root, name)), { recursive: true });
    if (!name.endsWith('/')) writeFileSync(join(root, name), content, 'latin1');
  }
  return root;
}

/** The other way round, with hidden files too. */
export function readTree(root, prefix = '') {
  const names = readdirSync(join(root, prefix));
  if (names.length === 0) return prefix ? { [prefix]: '' } : {};
  const read = (name) =>
    lstatSync(join(root, name)).isDirectory()
      ? readTree(root, `${name}/`)
      : { [name]: readFileSync(join(root, name), 'latin1') };
  return Object.assign({}, ...names.map((name) => read(prefix + name)));
}

/** Small files with awkward names, empty directories, and one file that is too large for a parcel. */
export function sampleTree(count) {
  const small = Array.from({ length: count }, (_, n) => [`année ${n % 3}/été ${n} 5%.txt`, `${n}\n`.repeat(n % 50)]);
  return {
    ...Object.fromEntries(small),
    'empty/inner/': '',
    [`${'長'.repeat(80)}`]: 'a long name',
    'line\nfeed \\ "x" ': '\0\xff',
    large: 'L'.repeat(300_000),
  };
}
