import { readFileSync, statSync, symlinkSync } from 'node:fs';
import { ladderOf } from '@septet/traces';
import { expect, test } from 'vitest';
import { filesIn } from '../support/manual.ts';
import { processesIn, useWorkspace } from '../support/network.ts';

const lab = useWorkspace();
const THIRD_DT = filesIn('scenarios.md')['third-dt.yaml'];
const MEMO_LAB = `
      plugins: [./memo.mjs]
      hosts: { a: { stack: &stack [memo, clnp, { layer: link, over: lan }] }, b: { stack: *stack } }
      media: { lan: {} }`;

test('a lesson prints its ladder, and writes a page, a capture and a report', async () => {
  const files = ['--html', 'run.html', '--pcap', 'run.pcapng', '--junit', 'run.xml'];
  const output = await lab.septet('run', 'lost-dt', ...files);
  expect(output).toMatch(/×.*DT 2 EOT dropped by rule 1\n[^]*DT 2 EOT.*sent again\n/);
  expect(output).toMatch(/lost-dt: passed, 4 expectations/);
  expect(readFileSync(lab.path('run.html'), 'utf8')).toContain('DT 2 EOT');
  expect((await lab.run(['trace', 'run.html'])).stderr).toContain('Open it in a browser.');
  expect(readFileSync(lab.path('run.xml'), 'utf8')).toContain('failures="0"');
  expect(statSync(lab.path('run.pcapng')).mode & 0o077).toBe(0);
  const pdus = (await lab.septet('decode', 'run.pcapng', '--json'))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(pdus.filter(({ protocol, type }) => protocol === 'cotp' && type === 'DT')).toHaveLength(6);
  expect(await lab.septet('trace', 'run.pcapng')).toMatch(/^ {2}ms 49[\d.]+1\.21 +49[\d.]+2\.21\n.*cotp CR class 4$/m);
});

test("the README's scenario prints the README's ladder", async () => {
  const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');
  const [, shown] = /septet run third-dt\.yaml[^]*?^```text\n([^]*?)^```/m.exec(readme);
  const output = await lab.septet('run', lab.write('third-dt.yaml', filesIn('../README.md')['third-dt.yaml']));
  expect(shown).toContain('dropped by rule 1');
  for (const part of shown.split(/^ *…\n/m)) expect(output).toContain(`\n\n${part}`);
});

test('a failed expectation gives status 1 and its line, and the other scenarios still run', async () => {
  lab.write('wrong.yaml', THIRD_DT.replace('times: 2', 'times: 3'));
  const { code, stdout, stderr } = await lab.run(['run', 'wrong.yaml', 'lost-cc', '--json']);
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /^wrong\.yaml:9: an expectation failed\.\n {2}expected: .*3 times\n {2}happened: It happened twice/,
  );
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    passed: false,
    scenarios: [{ passed: false }, { passed: true }],
  });
});

test('nothing runs if one scenario is mistyped, or an output would replace it', async () => {
  lab.write('typo.yaml', THIRD_DT.replace('send:', 'sned:'));
  const typo = await lab.run(['run', 'lost-dt', 'typo.yaml']);
  expect(typo).toMatchObject({
    code: 1,
    stdout: '',
    stderr: 'typo.yaml:7: there is no step "sned".\nDid you mean "send"?\n',
  });
  lab.write('mine.yaml', THIRD_DT);
  expect(await lab.run(['run', 'mine.yaml', '--junit', './mine.yaml'])).toMatchObject({ code: 2, stdout: '' });
  expect(readFileSync(lab.path('mine.yaml'), 'utf8')).toBe(THIRD_DT);
});

test('no output replaces a file of data, the topology or its plug-in, under any name', async () => {
  const files = {
    'own.yaml': 'topology: lab.yaml\nsteps: [send: { from: a, to: b, file: memo.txt }]',
    'lab.yaml': MEMO_LAB,
    'memo.mjs': filesIn('adding-a-layer.md')['memo.mjs'],
    'memo.txt': 'precious',
  };
  for (const [name, text] of Object.entries(files)) lab.write(name, text);
  symlinkSync('.', lab.path('here'));
  for (const path of ['here/memo.txt', 'lab.yaml', lab.path('memo.mjs')]) {
    expect(await lab.run(['run', 'own.yaml', '--html', path])).toMatchObject({
      code: 2,
      stderr: '--html would write over the scenario, or a file that it reads. Name another file.\n',
    });
  }
  for (const [name, text] of Object.entries(files)) expect(readFileSync(lab.path(name), 'utf8')).toBe(text);
});

test("a plug-in's layer takes part with nothing more than it has", async () => {
  lab.write('memo.mjs', filesIn('adding-a-layer.md')['memo.mjs']);
  const text = `
    topology: ${MEMO_LAB}
    steps:
      - fault: { action: drop, protocol: memo, on: lan, nth: 1 }
      - send: { from: a, to: b, data: [lost, found] }
      - expect: { data: found, at: b }
      - expect: { sent: MEMO, by: a, times: 2 }`;
  expect(await lab.septet('run', lab.write('memos.yaml', text), '--quiet')).toMatch(/^memos: passed, 2 expectations/);
});

test('on real services, "drop the third DT" loses exactly that TPDU and recovers', async () => {
  const { scenarios } = JSON.parse(await lab.septet('run', 'lost-dt', '--live', '--json', '--trace', 'live.json'));
  expect(scenarios).toMatchObject([{ live: true, passed: true, rules: [{ struck: 1 }] }]);

  const { arrows } = ladderOf(JSON.parse(readFileSync(lab.path('live.json'), 'utf8')).spans);
  const dts = arrows.filter(({ pdu }) => pdu?.protocol === 'cotp' && pdu.type === 'DT');
  const numbers = (keep) => dts.filter(keep).map(({ pdu }) => Number(pdu.summary.split(' ')[1]));
  expect(numbers(({ from }) => from === 'alpha/transport')).toEqual([0, 1, 2, 3, 4, 2]);
  expect(numbers(({ to }) => to === 'beta/transport')).toEqual([0, 1, 3, 4, 2]);
  expect(processesIn(lab.directory)).toEqual([]);
});
