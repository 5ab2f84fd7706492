import { characterOf } from '../wire/characters.ts';
import { ID_NUMBER, KEY, USER_NUMBER } from '../wire/keys.ts';
import type { OlsRecord } from '../wire/record.ts';
import { createWorkspace, execute, list, type Workspace } from './mathematics.ts';
import { alphameric, ERASE_SCOPE, message } from './messages.ts';

/** One console of the stand-in for the On-Line System. It knows nothing of the network, and outlives connections. */
export interface Console {
  level: 'off' | 'login' | 'real' | 'type';
  /** SYST has been pressed, and the next key says what for. */
  system: boolean;
  line: string;
  /** The accounting parameters that have been given. */
  answers: string[];
  workspace: Workspace;
}

const PROMPTS = ['USER NUMBER=', 'ID NUMBER=', 'USER NAME='];
/** One more than a formula may have, so that a line which was cut short is refused. */
const LONGEST_LINE = 251;
const VALID_KEYS: ReadonlySet<number> = new Set(Object.values(KEY));

export const createConsole = (): Console => ({
  level: 'off',
  system: false,
  line: '',
  answers: [],
  workspace: createWorkspace(),
});

function pressSystem(console: Console, key: number): OlsRecord[] {
  console.system = false;
  if (key !== KEY.UP && key !== KEY.DOWN) return [];
  Object.assign(console, createConsole(), { level: key === KEY.UP ? 'login' : 'off' });
  return key === KEY.UP ? [ERASE_SCOPE, message(PROMPTS[0] ?? '', '')] : [message('LOGGED OFF')];
}

function answer(console: Console, line: string, sites: readonly string[]): OlsRecord[] {
  const prompt = PROMPTS[console.answers.push(line)];
  if (prompt) return [message(prompt, '')];
  const [user, id, name = ''] = console.answers.splice(0);
  const known = user === USER_NUMBER && id === ID_NUMBER && sites.includes(name);
  console.level = known ? 'real' : 'off';
  return [
    message(known ? 'READY. TYPE A FUNCTION OF X, SUCH AS SIN(X).' : '? LOGIN REFUSED. PRESS SYST UP TO TRY AGAIN.'),
  ];
}

function edit(console: Console, key: number, sites: readonly string[]): OlsRecord[] {
  const { line, level, answers } = console;
  const echo = (...codes: number[]): OlsRecord[] => (answers.length === 1 ? [] : [alphameric(codes)]);
  if (key === KEY.RETURN) {
    console.line = '';
    const entered = line.length < LONGEST_LINE ? line.trim() : line;
    return [
      alphameric([key]),
      ...(level === 'login' ? answer(console, entered, sites) : execute(console.workspace, entered)),
    ];
  }
  if (key === KEY.BACK && line !== '') {
    console.line = line.slice(0, -1);
    return echo(key);
  }
  const character = characterOf(key);
  if (character === undefined || line.length >= LONGEST_LINE) return [];
  console.line += character;
  return echo(key);
}

/** Returns the displays that a key causes. `sites` are the user names that may log in. */
export function press(console: Console, key: number, sites: readonly string[]): OlsRecord[] {
  if (!VALID_KEYS.has(key) && characterOf(key) === undefined) return [];
  if (key === KEY.SYST) {
    console.system = true;
    return [];
  }
  if (console.system) return pressSystem(console, key);
  if (console.level === 'off') return key === KEY.RETURN ? [message('? PRESS SYST UP TO LOG IN.')] : [];
  if (console.level === 'login') return edit(console, key, sites);
  if (key === KEY.LIST) return [list(console.workspace)];
  if (key !== KEY.TYPE && key !== KEY.REAL && key !== KEY.ERASE)
    return console.level === 'type' ? [alphameric([key])] : edit(console, key, sites);
  console.line = '';
  if (key === KEY.ERASE) return [ERASE_SCOPE];
  console.level = key === KEY.TYPE ? 'type' : 'real';
  return [];
}
