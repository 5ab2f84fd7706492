import { afterAll, beforeAll, expect, test } from 'vitest';
import { startNetwork, useWorkspace } from '../support/network.ts';
import { decode } from './tshark.ts';

/** Layers that pass every primitive on, and whose dissectors know the data that begins with their name. */
const PLUGIN = `
import { DecodeError } from 'septet';
import { physicalService } from 'septet/physical';
import { sessionService } from 'septet/session';
import { transportService } from 'septet/transport';
import { z } from 'zod';

const LAST = /^(T-DISCONNECT|S-ABORT|S-DISCONNECT|S-RELEASE.(response|confirm))/;
const layer = (name, service, scope) => ({
  name,
  summary: name,
  offers: service,
  needs: [{ services: [service] }],
  options: z.strictObject({}),
  configure: (options) => options,
  machine: {
    scope,
    stateVersion: 1,
    create: () => ({}),
    fromAbove(_state, primitive, out) {
      out.down(primitive);
      if (LAST.test(primitive.name)) out.finish();
    },
    fromBelow(_state, primitive, out) {
      out.up(primitive);
      if (LAST.test(primitive.name)) out.finish();
    },
  },
  dissector: {
    protocol: name,
    dissect(pdu) {
      if (!Buffer.from(pdu).toString().startsWith(name)) throw new DecodeError('It is not ours');
      return { protocol: name, type: 'NOTE', summary: 'NOTE', fields: [], payloads: [] };
    },
  },
});

export default [
  layer('memo', transportService, 'connection'),
  layer('letter', sessionService, 'connection'),
  layer('wrapper', physicalService, 'entity'),
];`;

const elsewhere = useWorkspace();
let network;
let file;

beforeAll(async () => {
  const topology = `
plugins: [${elsewhere.write('notes.mjs', PLUGIN)}]
hosts:
  alpha:
    stack: &lan
      - { layer: memo, over: transport }
      - letter
      - session
      - { layer: transport, class: 4 }
      - clnp
      - { layer: link, over: lan }
  beta: { stack: *lan }
  a: { stack: &line [{ layer: wrapper, over: wire }] }
  b: { stack: *line }
media: { lan: {} }
lines: { wire: {} }
`;
  network = await startNetwork(topology);
  file = network.path('notes.pcapng');
  const capture = network.start(['capture', '--out', file]);
  await capture.waitFor(/^listening/m);
  const send = async (layer) => {
    const listener = network.start(['listen', `beta/${layer}`, '-s', layer]);
    await listener.waitFor(/listening/i);
    const call = await network.run(['connect', `alpha/${layer}`, 'beta', '-s', layer], { input: `${layer} text` });
    expect(call.code, call.stderr).toBe(0);
    await listener.waitFor(/text/);
  };
  await network.run(['connect', 'a/wrapper', 'b'], { input: 'wrapper text' });
  await send('memo');
  await send('letter');
  capture.child.kill('SIGINT');
  await capture.done;
});

afterAll(() => network?.stop());

const notesIn = (pdus) => new Set(pdus.filter(({ type }) => type === 'NOTE').map(({ protocol }) => protocol));

test("a plug-in's layers are decoded above transport, above session and directly on a line", async () => {
  expect(notesIn(await decode(network, file))).toEqual(new Set(['memo', 'letter', 'wrapper']));
});

test('a capture loads no plug-in, and decode says how to name one', async () => {
  const { code, stdout, stderr } = await elsewhere.run(['decode', file]);
  expect([code, stdout.includes('NOTE'), stdout.includes('session')]).toEqual([0, false, true]);
  expect(stderr).toMatch(/no dissector: .*"memo".*\nGive --topology FILE/);
  expect(notesIn(await decode(elsewhere, file, '--topology', network.path('lab.yaml'))).size).toBe(3);
});
