import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installation } from '@septet/registry';
import { expect, test } from 'vitest';

const { root } = installation;
const inDocs = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...inDocs.map((name) => join('docs', name))];
const proseOf = (page) => readFileSync(join(root, page), 'utf8').replace(/^```[^]*?^```/gm, '');

const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link of the manual leads somewhere', () => {
  const broken = pages.flatMap((page) =>
    Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g))
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("every protocol's page lists its features", () => {
  const lacking = pages.filter((page) => page.includes('protocols/') && !anchorsOf(page).includes('features'));
  expect(lacking).toEqual([]);
});
