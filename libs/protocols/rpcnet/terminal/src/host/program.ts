/** The host computer behind the Host Application: a small command processor. */
export interface Program {
  /** Text that is waiting to be written. */
  readonly output: string[];
  counting?: { next: number; readonly last: number };
  prompted: boolean;
  loggedOff: boolean;
}

/** What a program may know of its host, and do to it. */
export interface Surroundings {
  readonly date: number;
  readonly terminals: readonly string[];
  announce(text: string): void;
}

const LONGEST_COUNT = 1_000_000;
const MOST_WAITING = 64;

const COMMANDS: Record<string, [help: string, run: (program: Program, operand: string, host: Surroundings) => string]> =
  {
    HELP: [
      'lists the commands',
      () =>
        Object.entries(COMMANDS)
          .map(([name, [help]]) => `${name.padEnd(7)}${help}\n`)
          .join(''),
    ],
    ECHO: ['writes its operand', (_program, operand) => `${operand}\n`],
    TIME: ['writes the date and time', (_program, _operand, { date }) => `${new Date(date).toISOString()}\n`],
    WHO: ['lists the hosts of the terminals', (_program, _operand, { terminals }) => `${terminals.join(' ')}\n`],
    MSG: ['writes its operand on every terminal', (_program, operand, host) => (host.announce(operand), '')],
    COUNT: [
      'counts up to its operand, or until an attention',
      (program, operand) => {
        if (!/^\d+$/.test(operand) || Number(operand) > LONGEST_COUNT)
          return `COUNT needs a number up to ${LONGEST_COUNT}.\n`;
        program.counting = { next: 1, last: Number(operand) };
        return '';
      },
    ],
    LOGOFF: ['ends the session', (program) => ((program.loggedOff = true), 'Goodbye.\n')],
  };

export function createProgram(host: string): Program {
  return { output: [`RPCNET host ${host} is online. HELP lists the commands.\n`], prompted: false, loggedOff: false };
}

export function print(program: Program, text: string): void {
  if (text !== '' && program.output.length < MOST_WAITING) program.output.push(text);
  program.prompted = false;
}

export function execute(program: Program, line: string, host: Surroundings): void {
  const [, word = '', operand = ''] = /^\s*(\S*)\s*(.*)/.exec(line) ?? [];
  const name = word.toUpperCase();
  const unknown = word === '' ? '' : `${word} is not a command. HELP lists them.\n`;
  print(program, COMMANDS[name]?.[1](program, operand.trimEnd(), host) ?? unknown);
}

export function interrupt(program: Program): void {
  if (program.loggedOff) return;
  program.counting = undefined;
  program.output.length = 0;
  print(program, 'Attention.\n');
}

/** The next text to write. With none, the program reads, or has ended. */
export function nextOutput(program: Program): string | undefined {
  const { output, counting } = program;
  if (output.length > 0) return output.shift();
  if (counting && counting.next <= counting.last) return `${counting.next++}\n`;
  if (program.prompted || program.loggedOff) return undefined;
  program.prompted = true;
  return '> ';
}
