import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shippedRegistry } from '@septet/families';
import { installation } from '@septet/registry';
import { expect, test } from 'vitest';
import { useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();
const example = readFileSync(join(installation.examples, 'osi-lan.yaml'), 'utf8');
const json = async (...parameters) => JSON.parse(await workspace.septet(...parameters, '--json'));

test('every example is valid, and says what it is', async () => {
  const examples = await json('examples');
  expect(examples).toContainEqual(expect.objectContaining({ name: 'osi-lan', hosts: ['alpha', 'beta'] }));
  expect(examples.filter(({ description }) => !description)).toEqual([]);
  expect(await workspace.septet('examples', 'osi-lan')).toBe(example);
});

test('every layer has an application, and describes each of its options', async () => {
  const layers = await json('layers');
  const { entries } = await shippedRegistry();
  const hasModule = (name) => entries.some((entry) => entry.name === name && entry.module);
  expect(layers.filter(({ name, scope }) => !scope && !hasModule(name))).toEqual([]);
  const options = layers.flatMap((layer) => layer.options.map((option) => ({ layer: layer.name, ...option })));
  expect(options.filter(({ name, description }) => !description && !name.includes('.'))).toEqual([]);
  expect(await workspace.septet('layers', 'medium')).toMatch(/loss \(number from 0 to 1/);
});

test('a topology that Windows saved as UTF-16 resolves like the clean one', async () => {
  const saved = workspace.write('saved.yaml', Buffer.from(`\ufeff${example.replaceAll('\n', '\r\n')}`, 'utf16le'));
  expect(await json('check', saved)).toEqual(await json('check', 'osi-lan'));
});

test('a miswired topology is refused at its line, and nothing is started or written', async () => {
  workspace.write(
    'lab.yaml',
    'hosts:\n  beta:\n    stack:\n      - session\n      - clnp\n      - { layer: link, over: lan }\nmedia: { lan: }',
  );
  expect(await workspace.run(['up', 'lab.yaml', '--detach'])).toMatchObject({
    code: 1,
    stdout: '',
    stderr:
      'lab.yaml:4: host "beta": session needs a transport service below it, but the next layer is clnp.\n' +
      'Add "transport" between them.\n',
  });
  expect(existsSync(workspace.path('.septet'))).toBe(false);
});

test.each([
  [['check', 'osi-lna'], 1, 'Did you mean "osi-lan"?'],
  [['check', '.'], 1, 'is a directory'],
  [['layers', 'trasnport'], 1, 'Did you mean "transport"?'],
  [['status'], 1, 'Start one with "septet up --detach"'],
  [['up', '--bind', '0.0.0.0'], 1, 'without a token'],
  [['check'], 2, 'missing required argument'],
])('septet %j ends with status %i and says why', async (parameters, code, message) => {
  expect(await workspace.run(parameters)).toMatchObject({ code, stdout: '', stderr: expect.stringContaining(message) });
});
