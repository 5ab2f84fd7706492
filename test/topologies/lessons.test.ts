import { readdirSync, readFileSync } from 'node:fs';
import { installation } from '@septet/registry';
import { loadScenario, runScenario, scenariosOf } from '@septet/scenarios';
import { formatLadder, ladderOf } from '@septet/traces';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { filesIn } from '../support/manual.ts';
import { failureOf, play, registry } from './scenario-lab.ts';

const lessons = await scenariosOf(registry);

/** For the values of enumerations, another that the same one has. */
const OTHER = { normal: 'cancelled', initiator: 'acceptor', data: 'synchronize', yes: 'no' };

/** Each way of changing just one value, at any depth. */
function wrongValues(value) {
  if (typeof value === 'number') return [value + 50];
  if (typeof value === 'string') return [OTHER[value] ?? `${value}?`];
  return Object.keys(value).flatMap((key) =>
    wrongValues(value[key]).map((wrong) => Object.assign(structuredClone(value), { [key]: wrong })),
  );
}

/** The expectation, with each thing that it claims made wrong in turn. */
function wrongVersions(expectation) {
  const { times, restarts, after, abort, counter } = expectation;
  const claims = ['data', 'size', 'with', 'where'].filter((key) => key in expectation);
  const changes = [
    ...claims.flatMap((key) => wrongValues(expectation[key]).map((wrong) => ({ [key]: wrong }))),
    ...(times === undefined ? [] : [{ times: times + 1 }]),
    ...(times > 0 ? [{ times: times - 1 }] : []),
    ...('atLeast' in expectation ? [{ atLeast: 1000 }] : []),
    ...(restarts === undefined ? [] : [{ restarts: restarts + 1 }, { restarts: restarts - 1 }]),
    ...('resentAtMost' in expectation ? [{ resentAtMost: 0 }] : []),
    ...(after === undefined ? [] : [{ after: expectation.within }, { after: '0ms', within: '1ms' }]),
    ...(abort !== undefined && abort !== 'any' ? [{ abort: 'an earthquake' }] : []),
    ...('rejection' in expectation ? [{ rejection: 'an earthquake' }] : []),
    ...(counter === undefined ? [] : [{ counter: 'earthquakes' }]),
  ];
  return (changes.length > 0 ? changes : [{ times: 0, within: '10s' }]).map((change) => ({
    ...expectation,
    ...change,
  }));
}

test('every file in the folder is a lesson of some family, and is in the manual', () => {
  expect([...lessons.keys()].map((name) => `${name}.yaml`).sort()).toEqual(readdirSync(installation.scenarios).sort());
  const manual = readFileSync(new URL('../../docs/scenarios.md', import.meta.url), 'utf8');
  expect([...lessons.keys()].filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  expect(lessons.size).toBeGreaterThanOrEqual(10);
});

describe.each([...lessons])('%s', (name, path) => {
  test('passes, with every rule striking, and reports the same on every run', async () => {
    const run = async () => (await runScenario(await loadScenario(registry, name))).report;
    const first = await run();
    expect(failureOf({ report: first })).toBeUndefined();
    expect(first.rules.filter(({ struck }) => struck === 0)).toEqual([]);
    for (const again of await Promise.all([run(), run()])) expect(JSON.stringify(again)).toBe(JSON.stringify(first));
  });

  test('fails at each expectation that is made wrong', async () => {
    const lesson = parse(readFileSync(path, 'utf8'), { merge: true });
    const expectations = [...lesson.steps.entries()].filter(([, step]) => step.expect);
    expect(expectations.length).toBeGreaterThan(1);
    for (const [index, step] of expectations) {
      for (const wrong of wrongVersions(step.expect)) {
        const { report } = await play(stringify({ ...lesson, steps: lesson.steps.with(index, { expect: wrong }) }));
        const failedAt = report.steps.findIndex(({ status }) => status === 'failed');
        expect([report.passed, failedAt], JSON.stringify(wrong)).toEqual([false, index]);
      }
    }
  });
});

test('"drop the third DT" loses exactly that TPDU, and only it is sent again', async () => {
  const { trace, report } = await runScenario(await loadScenario(registry, 'lost-dt'), { trace: true });
  const { arrows } = ladderOf(trace.spans);
  const dts = (keep) => arrows.filter((each) => each.pdu?.protocol === 'cotp' && each.pdu.type === 'DT' && keep(each));
  const numbers = (keep) => dts(keep).map(({ pdu }) => Number(pdu.summary.split(' ')[1]));
  expect(numbers(({ from }) => from === 'alpha/transport')).toEqual([0, 1, 2, 3, 4, 2]);
  expect(numbers(({ to }) => to === 'beta/transport')).toEqual([0, 1, 3, 4, 2]);
  expect(numbers(({ retransmission }) => retransmission)).toEqual([2]);
  expect(report.rules).toMatchObject([{ struck: 1 }]);
});

test('the collision is resolved whatever the seed, though not at the same time', async () => {
  const scenario = await loadScenario(registry, 'csma-cd-collision');
  const reports = [];
  for (let seed = 1; seed <= 10; seed++) reports.push((await runScenario(scenario, { seed })).report);
  expect(reports.filter(({ passed }) => !passed)).toEqual([]);
  expect(new Set(reports.map(({ time }) => time)).size).toBeGreaterThan(1);
});

test.each([
  ['csma-cd-collision', /^(.*DT .*after 2 collisions\n){2}/m],
  ['clnp-segmentation', /DT \d+ at 1456 MS[\s│]*segment 2\/3, dropped by rule 2\n/],
  ['corrupted-dt', /× .*DT 0 EOT.*\n[ │]*corrupted in number by rule 1,\n[ │]*dropped: checksum/],
])('the ladder of %s shows what there is to look for, with no remark cut short', async (name, sight) => {
  const { trace } = await runScenario(await loadScenario(registry, name), { trace: true });
  const ladder = formatLadder(trace, { unfolded: true });
  expect(ladder).toMatch(sight);
  expect(ladder).not.toContain('…');
});

test("the manual's scenario passes, and fails in the manual's words", async () => {
  const text = filesIn('scenarios.md')['third-dt.yaml'];
  expect((await play(text)).report.passed).toBe(true);
  expect(failureOf(await play(text.replace('times: 2', 'times: 3')))).toMatchObject({
    line: 9,
    text: 'alpha/transport sends DT (number 2), 3 times',
    happened: 'It happened twice. Those were: DT 2 EOT ×2.',
  });
});
