import { calculate, estimate, ExpressionError, namesIn, parse } from '@septet/arpanet/codecs/expression';
import { DOT, encodeText, LIST_MODE } from '../wire/characters.ts';
import type { OlsRecord } from '../wire/record.ts';
import { message } from './messages.ts';
import { plot, type Plotting } from './plot.ts';

/** What a user has set up since logging in. */
export interface Workspace extends Plotting {
  formula?: string;
}

export const createWorkspace = (): Workspace => ({ range: [-2 * Math.PI, 2 * Math.PI], mode: 'line', mark: DOT });

const LISTED = new Map<string, string>([
  [' ', LIST_MODE.SPACE],
  ['/', LIST_MODE.DIVIDE],
  ['*', LIST_MODE.MULTIPLY],
  ['-', LIST_MODE.SUBTRACT],
  ['+', LIST_MODE.ADD],
]);

/** The keys of the last function, in list mode. */
export function list({ formula = '' }: Workspace): OlsRecord {
  const keys = Array.from(formula, (key) => LISTED.get(key) ?? key).join('');
  return message(LIST_MODE.POINTER + keys + LIST_MODE.CARRIAGE_RETURN + LIST_MODE.POST_LIST);
}

function rangeOf(text: string): Workspace['range'] {
  const [from = NaN, to = NaN, ...more] = text.includes(',')
    ? text.split(',').map((end) => estimate(parse(end)).value)
    : [];
  if (more.length > 0 || !(from < to) || !Number.isFinite(to - from))
    throw new ExpressionError('Give two rising numbers, as in RANGE 0,2*PI.');
  return [from, to];
}

function carryOut(workspace: Workspace, line: string): OlsRecord[] {
  const [, command, rest = ''] = /^(RANGE|MARK|LINE$|DOT$)\s*(.*)$/.exec(line) ?? [];
  if (!command) {
    const formula = line.replace(/^Y\s*=\s*/, '');
    const expression = parse(formula);
    if (formula === line && namesIn(expression).length === 0) return [message(calculate(expression, 10).text)];
    const records = plot(formula, expression, workspace);
    workspace.formula = formula;
    return records;
  }
  if (command === 'RANGE') workspace.range = rangeOf(rest);
  else if (command === 'MARK') Object.assign(workspace, { mode: 'character', mark: encodeText(rest)[0] ?? DOT });
  else workspace.mode = command === 'DOT' ? 'dot' : 'line';
  return workspace.formula ? plot(workspace.formula, parse(workspace.formula), workspace) : [];
}

/** A function of X is plotted, a constant is worked out, and a change of range or mode plots the last function again. */
export function execute(workspace: Workspace, line: string): OlsRecord[] {
  try {
    return line === '' ? [] : carryOut(workspace, line);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    // The message may quote a character in the upper case, which the scope has only for Latin letters.
    return [
      message(
        `? ${error.message
          .toUpperCase()
          .replaceAll('^', '**')
          .replace(/[^ -_]/g, '?')}`,
      ),
    ];
  }
}
