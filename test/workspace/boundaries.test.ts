// The table of imports in docs/architecture.md, held against the linter.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installation } from '@septet/registry';
import { ESLint } from 'eslint';
import { beforeAll, expect, test } from 'vitest';

const { root } = installation;
const rows = readFileSync(join(root, 'docs/architecture.md'), 'utf8').matchAll(
  /^\| `[^|]+\| `(\w+)` \|[^|]+\|([^|]+)\|$/gm,
);
const mayImport = Object.fromEntries(Array.from(rows, ([, tag, others]) => [tag, others.match(/(?<=`)\w+(?=`)/g)]));

/** For each tag, a file that has it, and a name by which to import another. */
const SAMPLES = {
  kernel: ['libs/kernel/sim/src/index.ts', '@septet/core'],
  protocol: ['libs/protocols/graphics/ngp/src/index.ts', '@septet/osi/codecs/tlv'],
  profile: ['libs/protocols/terminals/virtual-terminal-users/src/index.ts', '@septet/osi/osiride'],
  platform: ['libs/platform/runtime/src/index.ts', '@septet/bus'],
  network: ['libs/network/client/src/index.ts', '@septet/topology'],
  family: ['apps/signals/src/family.ts', '@septet/apps/graphics/src/family.ts'],
  list: ['apps/families/src/index.ts', '@septet/families'],
  shell: ['apps/serve/src/main.ts', '@septet/apps/gateway/src/gateway.module.ts'],
  api: ['libs/api/src/index.ts', '@septet/api'],
};

const eslint = new ESLint({ cwd: root });
async function allows(file, name) {
  const [{ messages }] = await eslint.lintText(`export * from '${name}';\n`, { filePath: join(root, file) });
  return messages.length === 0;
}

// Without a graph of the projects, the rule only warns that it is skipped.
beforeAll(() => void execFileSync('npx', ['nx', 'show', 'projects'], { cwd: root }));

test.each(Object.keys(SAMPLES))('code that is tagged %s may import just what the manual says', async (tag) => {
  const allowed = [];
  for (const [other, [, name]] of Object.entries(SAMPLES)) {
    // These two are one project each.
    if (other === tag && ['list', 'api'].includes(tag)) continue;
    if (await allows(SAMPLES[tag][0], name)) allowed.push(other);
  }
  expect(allowed).toEqual(mayImport[tag]);
});

test.each([
  ['libs/protocols/osi/session/src/index.ts', '@septet/osi/transport', false],
  ['libs/protocols/osi/session/src/index.ts', '../../transport/src/index.ts', false],
  ['libs/protocols/osi/session/src/index.ts', 'node:fs', false],
  ['libs/protocols/osi/session/src/index.ts', '@nestjs/common', false],
  ['libs/protocols/osi/session/src/index.ts', '@septet/primitives/transport', true],
  ['libs/protocols/osi/osiride/src/index.ts', '@septet/osi/file', true],
  ['libs/protocols/osi/osiride/src/index.ts', '../../file/src/wire/decode.ts', false],
  ['libs/protocols/osi/osiride/src/index.ts', 'node:fs', false],
  ['apps/cli/src/main.ts', '@septet/primitives/transport', false],
])('%s importing %s is allowed: %s', async (file, name, allowed) => {
  expect(await allows(file, name)).toBe(allowed);
});
