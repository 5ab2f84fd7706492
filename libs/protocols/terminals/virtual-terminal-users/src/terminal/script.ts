import { printable } from '@septet/core';
import { KILL_LINE, LONGEST_LINE } from './keyboard.ts';

const DOS_END_OF_FILE = '\x1a';

/**
 * Piped input, as keys. Nobody hears the bell at a key that the terminal cannot type, and a line without that key could
 * mean something else. So the script ends before such a line.
 */
export class Script {
  /** Why it has ended early, if it has. */
  complaint: string | undefined;
  private line = 1;
  private length = 0;
  private afterReturn = false;

  /** The keys for the next piece of the input, which may be cut anywhere. */
  keysOf(piece: string): string {
    let keys = '';
    for (const character of this.complaint ? '' : piece) {
      const secondHalf = this.afterReturn && character === '\n';
      this.afterReturn = character === '\r';
      if (secondHalf || character === DOS_END_OF_FILE) continue;
      if (character === '\r' || character === '\n') {
        [this.line, this.length] = [this.line + 1, 0];
        keys += '\r';
      } else if (character > '\x7f') {
        return this.stop(keys, `has "${printable(character)}", but the terminal types only ASCII`);
      } else if (++this.length > LONGEST_LINE) {
        return this.stop(keys, `has more than ${LONGEST_LINE} characters`);
      } else {
        keys += character;
      }
    }
    return keys;
  }

  private stop(keys: string, fault: string): string {
    this.complaint = `Line ${this.line} of the input ${fault}. Only the lines before it were entered.`;
    // An earlier piece may have begun the line.
    return keys.slice(0, keys.lastIndexOf('\r') + 1) + KILL_LINE;
  }
}
