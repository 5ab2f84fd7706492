import { calculate, ExpressionError, isReserved, parse } from '@septet/arpanet/codecs/expression';
import type { Job } from './site.ts';

/** Every job runs this desk calculator. */
export const SUBSYSTEM = 'CALC';
const MOST_VARIABLES = 100;

/** Gives the job a line, such as `2 + 2` or `R = 6371`, and returns what it prints. */
export function runJob(job: Job, line: string): string {
  const [, target, formula = line] = /^\s*([A-Za-z]+)\s*=(.*)$/.exec(line) ?? [];
  const name = target?.toUpperCase();
  try {
    const { value, text } = calculate(parse(formula), 12, job.variables);
    if (!name) return text;
    if (isReserved(name)) return `? ${name} cannot be changed.`;
    if (job.variables.size >= MOST_VARIABLES && !job.variables.has(name))
      return `? A job has at most ${MOST_VARIABLES} variables.`;
    job.variables.set(name, value);
    return `${name} = ${text}`;
  } catch (error) {
    if (error instanceof ExpressionError) return `? ${error.message}`;
    throw error;
  }
}
