import type { Trace } from './summary.ts';

/** What a saved trace starts with. docs/tracing.md describes the format. */
export const SAVED_TRACE = { format: 'septet-trace', version: 1 } as const;

/** The text of a file that holds a trace. Each span has a line of its own. */
export function savedTrace({ summary, spans }: Trace): string {
  const head = JSON.stringify({ ...SAVED_TRACE, summary }).slice(0, -1);
  return `${head},"spans":[\n${spans.map((span) => JSON.stringify(span)).join(',\n')}\n]}\n`;
}
