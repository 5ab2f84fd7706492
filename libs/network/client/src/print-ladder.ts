import { styleText } from 'node:util';
import { formatLadder, type TextOptions, type Tone, type Trace } from '@septet/traces';

const STYLES = { faint: 'dim', strong: 'bold', line: 'cyan', warning: 'yellow', bad: 'red' } as const;
const WIDEST = 160;

/** Colours text where standard output is a terminal that can show it. */
export function terminalPaint(): (tone: Tone, text: string) => string {
  const hasColours = process.stdout.isTTY && process.stdout.hasColors();
  return (tone, text) => (hasColours ? styleText(STYLES[tone], text) : text);
}

export function printLadder(trace: Trace, all = false, options: Pick<TextOptions, 'unfolded'> = {}): void {
  const { isTTY, columns } = process.stdout;
  const width = isTTY ? Math.min(columns, WIDEST) || undefined : undefined;
  console.log(formatLadder(trace, { ...options, all, columns: width, paint: terminalPaint() }));
}
