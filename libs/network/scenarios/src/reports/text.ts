import { printable } from '@septet/core';
import { counted, type Tone } from '@septet/traces';
import { often } from '../language/sights.ts';
import { showTime } from '../limits.ts';
import type { Report, StepReport } from '../run.ts';

export type Paint = (tone: Tone, text: string) => string;

const plain: Paint = (_tone, text) => text;

/** Each step that was played, with its line and the time at which it ended; and then what the rules did. */
export function formatSteps({ steps, rules }: Report, paint = plain): string {
  const rows = steps.flatMap(({ line, kind, text, status, time = 0 }) => {
    if (status === 'skipped') return [];
    const mark = status === 'failed' ? paint('bad', '✗') : kind === 'expectation' ? paint('line', '✓') : ' ';
    return `${paint('faint', `${String(line).padStart(4)} ${time.toFixed(0).padStart(6)}`)}  ${mark} ${printable(text)}`;
  });
  const strikes = rules.map(({ description, struck }) =>
    paint(
      struck === 0 ? 'warning' : 'faint',
      `The rule "${printable(description)}" ${struck === 0 ? 'never struck' : `struck ${often(struck)}`}.`,
    ),
  );
  return [paint('strong', 'line     ms'), ...rows, ...(strikes.length > 0 ? ['', ...strikes] : [])].join('\n');
}

function formatFailure(file: string, { line, kind, text, happened = '' }: StepReport): string {
  const [label, filler] =
    kind === 'expectation' ? ['expected', 'an expectation failed'] : ['    step', 'a step failed'];
  return [`${file}:${line}: ${filler}.`, `  ${label}: ${text}`, `  happened: ${happened}`].map(printable).join('\n');
}

/** One line if it passed; otherwise the line of the step that failed, what was expected and what happened. */
export function formatVerdict({ name, file, steps, time, live }: Report, paint = plain): string {
  const failed = steps.find(({ status }) => status === 'failed');
  if (failed) return paint('bad', formatFailure(file, failed));
  const held = counted(steps.filter(({ kind }) => kind === 'expectation').length, 'expectation');
  return `${printable(name)}: passed, ${held} in ${showTime(time)} ${live ? 'on real services' : 'of virtual time'}.`;
}
