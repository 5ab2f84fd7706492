import { existsSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startNetwork, useWorkspace } from '../support/network.ts';

/** Every file on a host with a session layer holds a greeting and its own name. */
const PLUGIN = `
const source = ({ owner, name, settings }) => ({
  label: owner.host + ':' + name,
  open: async () => ({}),
  async *read() { yield [Buffer.from(settings + ' ' + name)]; },
  async suspend() {},
  async close() {},
});
const flags = {
  options: [{ usage: '--greeting <word>', summary: 'how to begin', choices: ['hello', 'hail'] }],
  read: ({ greeting = 'hello' }) => ({ settings: greeting }),
};
// A host with only a transport layer has directories too, one of which lists a name that leads out of it.
const DIRECTORIES = { good: ['one'], evil: ['../escaped'] };
const session = () => ({
  source,
  find: async ({ name }) => ({ name, kind: name in DIRECTORIES ? 'directory' : 'file' }),
  list: async (directory) => DIRECTORIES[directory.name].map((name) => ({ name, kind: 'file' })),
  async close() {},
});
export default {
  layers: [],
  fileProtocols: [{ layer: 'session', flags, source }, { layer: 'transport', source, session }],
};`;

const elsewhere = useWorkspace();
let network;

beforeAll(async () => {
  network = await startNetwork(`
plugins: [${elsewhere.write('greetings.mjs', PLUGIN)}]
hosts:
  alpha: { stack: [session, transport, clnp, { layer: link, over: lan }] }
  beta: { stack: [transport, clnp, { layer: link, over: lan }] }
media: { lan: {} }
`);
});

afterAll(() => network?.stop());

test("a plug-in's file protocol serves copy, with a flag of its own", async () => {
  expect(await network.septet('help', 'copy')).toMatch(/--greeting <word> +how to begin/);
  await network.septet('copy', 'alpha:world', 'out', '--greeting', 'hail');
  expect(readFileSync(network.path('out'), 'utf8')).toBe('hail world');
  expect((await network.run(['copy', 'alpha:world', 'out', '--greeting', 'hi'])).code).toBe(2);
});

test("ECMA-85's flags apply to the source of any protocol", async () => {
  await network.septet('copy', 'alpha:world', 'lines', '--text', '--local-format', 'line-end=crlf');
  expect(readFileSync(network.path('lines'), 'utf8')).toBe('hello world\r\n');
});

test('a protocol without sessions copies several files, and refuses ls and -r', async () => {
  const refusal = { code: 1, stderr: expect.stringContaining('("session") cannot list or make directories') };
  const commands = [
    ['ls', 'alpha:'],
    ['copy', '-r', 'alpha:tree', '.'],
    ['copy', 'alpha:a', 'alpha:b', '-'],
  ];
  const results = await Promise.all(commands.map((command) => network.run(command)));
  expect(results).toMatchObject([refusal, refusal, { code: 0, stdout: 'hello ahello b' }]);
});

test('a protocol with sessions has trees, and no name that it lists leads out of the destination', async () => {
  expect(await network.run(['copy', '-r', 'beta:good', 'beta:evil', '.'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('lists "../escaped", which cannot be a name in a directory'),
  });
  expect(['good/one', 'escaped'].map((name) => existsSync(network.path(name)))).toEqual([true, false]);
});
