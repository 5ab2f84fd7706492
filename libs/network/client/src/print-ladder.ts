import { styleText } from 'node:util';
import { formatLadder, type Tone, type Trace } from '@septet/traces';

const STYLES = { faint: 'dim', strong: 'bold', line: 'cyan', warning: 'yellow', bad: 'red' } as const;
const WIDEST = 160;

export function printLadder(trace: Trace, all = false): void {
  const { isTTY, columns } = process.stdout;
  const paint = (tone: Tone, text: string): string => styleText(STYLES[tone], text);
  const terminal = isTTY && {
    columns: Math.min(columns, WIDEST) || undefined,
    ...(process.stdout.hasColors() && { paint }),
  };
  console.log(formatLadder(trace, { all, ...terminal }));
}
