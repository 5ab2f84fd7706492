import { LF } from './codes.ts';
import { LARGEST_PARAMETER, type Command } from './commands.ts';

export const BAUD_RATES = [300, 600, 1200, 2400, 4800, 9600] as const;
/** The rate at which the baud rate factor is 1. */
export const FULL_RATE = 9600;
export const DELTA_DATA = 1;

export interface Timing {
  /** 1 Delta Data 5200, 2 Hazeltine H2000, 3 Data Media Elite 2500, 4 Lear Siegler ADM-2. */
  readonly display: number;
  /** Dtim. */
  readonly delay: number;
  /** The baud rate factor f. */
  readonly factor: number;
}

/** Character times at 9600 baud, for displays 1 to 4. */
const TIMES = { deleteLine: [80, 7, 1, 17], insertLine: [0, 7, 30, 17], clear: [5, 6, 3, 17] };

/** A display that the table does not know is given the longest time. */
const timeOf = (times: number[], display: number): number => times[display - 1] ?? Math.max(...times);

function duration(command: Command, { display, delay }: Timing): number {
  switch (command.type) {
    case 'deleteLine':
    case 'insertLine':
    case 'clear':
      return timeOf(TIMES[command.type], display);
    case 'reset':
      return timeOf(TIMES.clear, display);
    case 'pushBug':
    case 'popBug':
      return 8;
    case 'blanks':
      return Math.max(0, Math.min(command.count, LARGEST_PARAMETER));
    case 'character':
      return command.code === LF ? delay + 14 : 0;
    default:
      return 0;
  }
}

/** How many RUBOUTs must follow a command. */
export function padsAfter(command: Command, timing: Timing): number {
  return Math.ceil(duration(command, timing) / timing.factor);
}

/** How many must follow the first character at `x`, on a line whose text does not reach that far. */
export function padsAfterGap(x: number, { display, factor }: Timing): number {
  return display === DELTA_DATA ? Math.ceil(x / factor) : 0;
}

/** Xmark: the character under a bug is lost when the bug is popped. */
export function losesMarked({ display }: Timing): boolean {
  return display !== DELTA_DATA;
}

/** In milliseconds, at ten bits to the character. */
export function characterTime(baud: number): number {
  return 10_000 / baud;
}
