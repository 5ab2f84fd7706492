import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { layers } from '@septet/api';
import { shippedRegistry } from '@septet/families';
import { createRegistry, installation } from '@septet/registry';
import { expect, test } from 'vitest';

const { root } = installation;
const LIST = 'apps/families/src/index.ts';
const names = readdirSync(join(root, 'libs/protocols'));
const registry = await shippedRegistry();

const ELSEWHERE = new RegExp(
  `^((apps|libs/protocols)/(${names.join('|')})|libs/api)/|\\.test\\.ts$|/(testing|generated)/|^package`,
);
const under = (top) => readdirSync(join(root, top), { recursive: true }).map((name) => `${top}/${name}`);
/** Every line outside the families' folders, protos, entry points, examples, docs and tests. */
const common = [...readdirSync(root), ...['apps', 'libs', 'tools'].flatMap(under)]
  .filter((file) => /\.(tsx?|js|json|css|html)$/.test(file) && !ELSEWHERE.test(file))
  .flatMap((file) =>
    readFileSync(join(root, file), 'utf8')
      .split('\n')
      .map((line) => ({ file, line })),
  );

/** These are also everyday words, so they count only in a path. */
const EVERYDAY =
  /^(signals|terminals|file|session|presentation|transport|tcp|relay|link|medium|line|exchange|adaptor|broadcast|physical|drawing|services|routing|switch|terminal|codecs|testing|spool)$/;

test.each(names)('common code names the %s family only in the list of families', async (name) => {
  const { default: family } = await import(join(root, 'apps', name, 'src/family.ts'));
  const own = createRegistry([family]);
  const words = [
    name,
    ...readdirSync(join(root, 'libs/protocols', name)).filter((each) => !each.includes('.')),
    ...own.entries.map((entry) => entry.name),
    ...(await own.all('examples')).map(({ pathname }) => basename(pathname, '.yaml')),
  ].filter((word) => !EVERYDAY.test(word));
  const mention = new RegExp(`/${name}[/']|(?<![a-z0-9])(${words.join('|').replaceAll('-', '[- ]?')})(?![a-z])`, 'i');
  expect(common.filter(({ line }) => mention.test(line)).map(({ file }) => file)).toEqual([LIST]);
});

test('each family has one run through real processes in "npm test"', () => {
  expect(readdirSync(join(root, 'test/families'))).toEqual(names.map((name) => `${name}.test.ts`));
});

test('each shipped topology is the example of one family', async () => {
  const listed = (await registry.all('examples')).map(({ pathname }) => basename(pathname));
  expect(listed.toSorted()).toEqual(readdirSync(installation.examples));
});

test('each layer is listed under its own name, and the package exports them all', async () => {
  expect((await registry.layers()).map(({ name }) => name)).toEqual(registry.entries.map(({ name }) => name));
  expect(layers).toEqual(await registry.layers());
});
