import { readFileSync } from 'node:fs';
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
export default { layers: [], fileProtocols: [{ layer: 'session', flags, source }] };`;

const elsewhere = useWorkspace();
let network;

beforeAll(async () => {
  network = await startNetwork(`
plugins: [${elsewhere.write('greetings.mjs', PLUGIN)}]
hosts:
  alpha: { stack: [session, transport, clnp, { layer: link, over: lan }] }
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
