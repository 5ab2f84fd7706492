import { printable } from '@septet/core';
import type { Report, StepReport } from '../run.ts';

/** XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
const escaped = (text: string): string =>
  printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values).reduce((text, [name, value]) => `${text} ${name}="${escaped(String(value))}"`, '');
}

function totalsOf(steps: readonly StepReport[]): Record<string, number> {
  const having = (wanted: StepReport['status']): number => steps.filter(({ status }) => status === wanted).length;
  return { tests: steps.length, failures: having('failed'), errors: 0, skipped: having('skipped') };
}

function suiteOf({ name, file, time, steps }: Report): string[] {
  const cases = steps.map(({ line, text, status, happened = '', time: end }, index) => {
    const took = end === undefined ? 0 : end - (steps[index - 1]?.time ?? 0);
    const head = `    <testcase${attributes({ classname: name, name: `line ${line}: ${text}`, file, line, time: seconds(took) })}`;
    if (status === 'passed') return `${head}/>`;
    const failure = `<failure${attributes({ message: happened })}>${escaped(`${file}:${line}: ${text}. ${happened}`)}</failure>`;
    return `${head}>${status === 'failed' ? failure : '<skipped/>'}</testcase>`;
  });
  return [
    `  <testsuite${attributes({ name, file, ...totalsOf(steps), time: seconds(time) })}>`,
    ...cases,
    '  </testsuite>',
  ];
}

/** JUnit's XML, with a suite for each scenario and a case for each step. */
export function junitOf(reports: readonly Report[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'septet run', ...totalsOf(reports.flatMap(({ steps }) => steps)) })}>`,
    ...reports.flatMap(suiteOf),
    '</testsuites>\n',
  ].join('\n');
}
