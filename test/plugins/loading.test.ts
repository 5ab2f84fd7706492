import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { installation } from '@septet/registry';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();

const LAYER = `import { z } from 'zod';
import { transportService } from 'septet/transport';
import { defineService } from 'septet/plugin';
const layer = {
  name: 'mine', summary: 'Does nothing', needs: [{ services: [transportService] }], options: z.strictObject({}),
  configure: () => ({}), machine: { scope: 'connection', stateVersion: 1, create: () => ({}) },
};
`;
const HOSTS = `hosts:
  alpha: { stack: [mine, transport, clnp, { layer: link, over: lan }] }
media: { lan: {} }
`;
const service = (name, body) =>
  `defineService('syntax = "proto3"; package mine; message P { option (septet.options.v1.service) = "${name}"; oneof primitive { ${body} } } message Unit {}')`;

function check(plugins) {
  workspace.write('lab.yaml', `name: lab\n${plugins}\n${HOSTS}`);
  return workspace.run(['check', 'lab.yaml']);
}

test.each([
  ['a list', 'plugins: [./mine.mjs]'],
  ['one alone, in another letter case', 'Plugins: ./mine.mjs'],
  ['a file without "./"', 'plugins: [mine.mjs]'],
  ['a path as Windows writes it', "plugins: ['.\\mine.mjs']"],
  ['one that is named twice', 'plugins: [./mine.mjs, ./mine.mjs]'],
  ['one that is named in two ways', 'plugins: [./mine.mjs, mine.mjs]'],
])('check takes %s', async (_what, plugins) => {
  workspace.write('mine.mjs', `${LAYER}export default [layer];`);
  expect(await check(plugins)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^plug-in +\S*mine.mjs +mine$/m),
  });
});

test("a package is found from the topology's folder, by what it exports for import", async () => {
  mkdirSync(workspace.path('far/node_modules/@lab/mine'), { recursive: true });
  workspace.write('far/node_modules/@lab/mine/package.json', '{ "exports": { "import": "./family.mjs" } }');
  workspace.write(
    'far/node_modules/@lab/mine/family.mjs',
    `${LAYER}export default { layers: [{ name: 'mine', load: async () => layer }] };`,
  );
  workspace.write('far/lab.yaml', `plugins: ['@lab/mine']\n${HOSTS}`);
  const { services } = JSON.parse(await workspace.septet('check', 'far/lab.yaml', '--json'));
  expect(services.map(({ plugin }) => plugin).filter(Boolean)).toEqual(['@lab/mine']);
  expect((await check("plugins: ['@lab/mine']")).stderr).toContain('the plug-in @lab/mine is not installed');
});

test.each([
  ['./absent.mjs', /the plug-in \.\/absent\.mjs is not at \S+absent\.mjs\.\nA path counts from the folder/],
  ['data:text/javascript;base64', /is an address\.\nName a file or an installed package/],
  ['./lab.yaml', /is not JavaScript/],
  ['{ path: x }', /"plugins" must be a single value, not a map/],
])('check refuses %s, at its line', async (module, message) => {
  const { code, stderr } = await check(`plugins:\n  - ${module}`);
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).toMatch(/^lab\.yaml:3: /);
});

test.each([
  ['throw new Error("No licence");', /could not be loaded: No licence/],
  ['import "left-pad";', /could not be loaded: Cannot find package 'left-pad'/],
  ['export { layer };', /has no family or list of layers as its default export/],
  ['export default { layers: [layer], view: [] };', /Unrecognized key: "view"/],
  ['export default [{ ...layer, name: "My.Layer" }];', /layers\[0\]\.name: expected up to 23 small letters/],
  ['export default [{ ...layer, name: "transport" }];', /has a layer "transport", a name that is taken/],
  ['export default [{ ...layer, name: "gateway" }];', /has a layer "gateway", a name that is taken/],
  ['export default [{ ...layer, options: {} }];', /has a wrong layer "mine": options: expected a zod schema/],
  ['export default [{ ...layer, machine: undefined }];', /gives mine no machine and no module/],
  [
    'export default [{ ...layer, offers: { name: "bare" } }];',
    /offers\.protos: expected a service from Septet or from/,
  ],
  [
    `export default [{ ...layer, offers: ${service('session', 'Unit a_request = 1;')} }];`,
    /also the name of septet\.session/,
  ],
  [
    `export default [{ ...layer, offers: ${service('own', 'Unit hello = 1;')} }];`,
    /mine\.P\.hello: a primitive is a message/,
  ],
  [
    'export default [{ ...layer, configure() { throw new Error("Oops"); } }];',
    /failed while lab\.yaml was being checked: Oops/,
  ],
])('a plug-in with "%s" is refused with the cause', async (code, message) => {
  workspace.write('wrong.mjs', LAYER + code);
  expect(await check('plugins: [./wrong.mjs]')).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
});

test('up leaves nothing running if a plug-in is wrong', async () => {
  await check('plugins: [./absent.mjs]');
  const outcome = await workspace.run(['up', 'lab.yaml', '--detach']);
  expect(outcome).toMatchObject({ code: 1, stderr: expect.stringContaining('lab.yaml:2: the plug-in ./absent.mjs') });
  expect((await workspace.run(['status'])).stderr).toContain('No network is running');
});

test('a service whose image lacks its plug-in says where it should be', async () => {
  const plan = {
    version: 1,
    network: 'lab',
    host: 'a',
    name: 'mine',
    layer: 'mine',
    plugin: './mine.mjs',
    ports: [],
    config: {},
  };
  const env = { ...workspace.environment, SEPTET_PLAN: workspace.write('plan.json', JSON.stringify(plan)) };
  const { code, stdout } = await promisify(execFile)(process.execPath, [installation.launcher], { env }).catch(
    (e) => e,
  );
  expect(code).toBe(1);
  expect(JSON.parse(stdout).msg).toContain(`The plug-in ./mine.mjs is not at ${installation.plugins}/mine.mjs.`);
});

test('a module that TypeScript has compiled to CommonJS is taken', async () => {
  workspace.write(
    'compiled.cjs',
    "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = [];",
  );
  workspace.write('mine.mjs', `${LAYER}export default [layer];`);
  expect((await check('plugins: [./compiled.cjs, ./mine.mjs]')).stdout).toMatch(/^plug-in +\.\/compiled\.cjs/m);
});

test("a plug-in's example is listed and taken by name once its topology is chosen", async () => {
  workspace.write(
    'mine.mjs',
    `${LAYER}export default { layers: [layer], examples: [new URL('tiny.yaml', import.meta.url)] };`,
  );
  workspace.write('tiny.yaml', `plugins: [./mine.mjs]\n${HOSTS}`);
  await check('plugins: [./mine.mjs]');
  expect(await workspace.septet('--topology', 'lab.yaml', 'examples')).toMatch(/^tiny\b/m);
  expect(await workspace.septet('--topology', 'lab.yaml', 'check', 'tiny')).toContain('tiny is valid');
  expect(await workspace.run(['check', 'tiny'])).toMatchObject({ code: 1 });
});

test('up takes the topology of --topology, if it is given no other', async () => {
  await check('plugins: [./absent.mjs]');
  expect((await workspace.run(['up', '--topology', 'lab.yaml', '--detach'])).stderr).toContain('lab.yaml:2:');
});

test("a layer's driver is given the service's context, and does its effects", async () => {
  const layer = `{
    ...layer,
    machine: { scope: 'entity', stateVersion: 1, create: (out) => (out.perform('hello'), {}) },
    driver: (context) => ({ perform: (text) => writeFileSync(context.directory('state') + '/note', text) }),
  }`;
  workspace.write('mine.mjs', `import { writeFileSync } from 'node:fs';\n${LAYER}export default [${layer}];`);
  await check('plugins: [./mine.mjs]');
  onTestFinished(() => workspace.septet('down'));
  await workspace.septet('up', 'lab.yaml', '--detach', '--packed');
  await eventually(() =>
    expect(readFileSync(workspace.path('.septet/hosts/alpha/state/mine/note'), 'utf8')).toBe('hello'),
  );
});

test('a command whose work never finishes fails, and says so', async () => {
  const command = "(program) => program.command('wait').action(() => new Promise(() => {}))";
  workspace.write('mine.mjs', `${LAYER}export default { layers: [layer], commands: [${command}] };`);
  await check('plugins: [./mine.mjs]');
  const outcome = await workspace.run(['--topology', 'lab.yaml', 'wait']);
  expect(outcome).toMatchObject({ code: 13, stderr: expect.stringContaining('stopped without finishing') });
});
