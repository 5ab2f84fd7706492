import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installation } from '@septet/registry';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { createWorkspace, startNetwork } from '../support/network.ts';

const TOPOLOGY = `
version: 1
name: views
plugins: [./greeter.mjs, ./broken.mjs, ./unloadable.mjs]
hosts:
  alpha:
    stack: [transport, { layer: tcp, listen: 0 }]
`;

const BROKEN = `
const beside = (name) => new URL(name, import.meta.url);
const view = (name, more) => ({ name, title: name, layers: ['transport'], panel: beside('greeter.panel.mjs'), async serve() {}, ...more });
export default {
  layers: [],
  views: [
    view('Bad Name'),
    view('greeter'),
    view('pagers'),
    view('missing', { panel: beside('absent.mjs') }),
    view('unstyled', { styles: beside('absent.css') }),
    view('text', { panel: './greeter.panel.mjs' }),
    view('idle', { serve: undefined }),
    view('mistyped', { layers: ['transprot'] }),
    null,
    view('throwing', { serve() { throw new Error('The greeter is out.'); } }),
    view('crashing', { panel: beside('crashing.mjs') }),
    view('nameless', { panel: beside('nameless.mjs') }),
    view('garbled', { panel: beside('garbled.mjs') }),
    view('vanishing', { panel: beside('vanishing.mjs') }),
  ],
};
`;

const files = createWorkspace();
const openPage = useBrowser();
let network;

beforeAll(async () => {
  // The plug-in that works is the manual's, as it is printed there.
  const manual = readFileSync(join(installation.root, 'docs/console.md'), 'utf8');
  for (const [, code, name] of manual.matchAll(/```\w+\n(\/[/*] (greeter[\w.]+)[^]*?)```/g)) files.write(name, code);
  files.write('broken.mjs', BROKEN);
  files.write('unloadable.mjs', `export default { layers: [], views: () => import('./absent-views.mjs') };`);
  files.write('crashing.mjs', `export default () => { throw new Error('Out of ink.'); };`);
  files.write('nameless.mjs', 'export const Panel = () => null;');
  files.write('garbled.mjs', 'export default (;');
  files.write('vanishing.mjs', 'export default () => null;');
  network = await startNetwork(files.write('lab.yaml', TOPOLOGY));
});
afterAll(async () => {
  await network?.stop();
  await files.stop();
});

async function expectGreeting(page) {
  await page.getByRole('link', { name: 'Greeter' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Ada');
  const greeting = page.locator('.tab:not([inert])').getByText('Hello, Ada, from alpha.');
  await greeting.waitFor();
  return greeting;
}

test('the view in the manual runs as a plug-in, with hooks, its socket and its styles', async (context) => {
  const greeting = await expectGreeting(await openPage(context, network.console));
  expect(await greeting.evaluate((element) => getComputedStyle(element).fontStyle)).toBe('italic');
});

test('only the files that an offered view names are served', async () => {
  const statusOf = async (name) => (await fetch(`${network.console}/assets/panels/${name}`)).status;
  const refused = ['greeter.mjs', 'broken.js', 'lab.yaml', '..%2Flab.yaml', 'throwing.css', 'missing.js', 'pagers.js'];
  expect(await Promise.all(['greeter.js', 'greeter.css'].map(statusOf))).toEqual([200, 200]);
  expect(await Promise.all(refused.map(statusOf))).toEqual(refused.map(() => 404));
});

test('a broken view is left out, and the log and the page say why', async (context) => {
  const leftOut = (view, why) => `The view ${view} of the plug-in ./broken.mjs is left out: ${why}`;
  const faults = [
    leftOut('"Bad Name"', 'name: expected up to 40 small letters'),
    leftOut('"greeter"', 'name: another view has it.'),
    leftOut('"pagers"', 'name: another view has it.'),
    leftOut('"missing"', `panel: there is no readable file ${files.path('absent.mjs')}.`),
    leftOut('"unstyled"', `styles: there is no readable file ${files.path('absent.css')}.`),
    leftOut('"text"', 'panel: expected the URL of a file'),
    leftOut('"idle"', 'serve: expected a function.'),
    leftOut('"mistyped"', 'layers: there is no layer transprot.'),
    leftOut('number 9', 'Invalid input: expected object'),
    'The views of the plug-in ./unloadable.mjs could not be loaded: Cannot find module',
  ].map((text) => expect.stringContaining(text));
  expect(
    network.log().flatMap(({ level, msg }) => (level === 'warn' && msg.startsWith('The view') ? msg : [])),
  ).toEqual(faults);

  const page = await openPage(context, `${network.console}/views/missing`);
  await page.getByText('This network has no such view').waitFor();
  expect(await page.locator('.banner').allTextContents()).toEqual(faults);
  expect((await page.getByRole('navigation').getByRole('link').allTextContents()).join(' ')).toBe(
    'Network Traces Greeter throwing crashing nameless garbled vanishing',
  );
});

test.for([
  ['throwing', 'The greeter is out.'],
  ['crashing', 'Out of ink.'],
  ['nameless', 'The default export of its panel is not a component.'],
  ['garbled', 'Unexpected token'],
])('the %s view says "%s", and the other tabs still work', async ([name, message], context) => {
  const page = await openPage(context, `${network.console}/views/${name}`);
  await page.getByText(message).waitFor();
  await expectGreeting(page);
});

test('a panel that is deleted while the console runs is refused by name', async () => {
  rmSync(files.path('vanishing.mjs'));
  const response = await fetch(`${network.console}/assets/panels/vanishing.js`);
  expect([response.status, await response.json()]).toEqual([
    404,
    { message: 'The panel of the view "vanishing" can no longer be read.' },
  ]);
});
