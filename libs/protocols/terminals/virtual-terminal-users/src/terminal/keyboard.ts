import { DEVICE, DISPLAY, type Settings } from '@septet/terminals/virtual-terminal';
import { KEY, KEYS, octetsOf, signal, type Request } from '../conventions.ts';

/** The keys that the terminal acts on itself. */
export const INTERRUPT = '\x03';
export const RELEASE = '\x04';
export const KILL_LINE = '\x15';
export const DISCONNECT = '\x1d';

const CURSOR_KEYS: Partial<Record<string, string>> = { A: KEY.previous, Z: KEY.previous, B: KEY.next };
// eslint-disable-next-line no-control-regex -- these are what it looks for
const SPECIAL = /\x1b(?:\[[0-?]*[ -/]*|O)[@-~]|\r\n|[\n\x7f\ufeff]/g;

/** What a real keyboard or a pipe sends, with one character for each key. Function keys and a BOM are dropped. */
export function keysOf(input: string): string {
  return input.replace(SPECIAL, (found) => {
    if (found === '\x7f') return KEY.erase;
    return found.endsWith('\n') ? KEY.enter : (CURSOR_KEYS[found.slice(-1)] ?? '');
  });
}

function isGraphic(key: string): boolean {
  return key >= ' ' && key <= '~';
}

export const LONGEST_LINE = 4096;

/** The keys that the user has typed, and what they ask for. */
export class Keyboard {
  /** The line being edited. */
  line = '';
  /** A finished line. Later keys wait until it is written, and likewise while a release is asked for. */
  entered: string | undefined;
  releasing = false;
  /** No more keys will come. */
  ended = false;
  private keys = '';

  get backlog(): number {
    return this.keys.length;
  }

  add(keys: string): void {
    this.keys += keys;
  }

  /** Acts on the waiting keys, and gives the requests among their effects that need no token. */
  take({ areas }: Settings, refuse: () => void): Request[] {
    const direct = areas.get(KEYS.area);
    const requests: Request[] = [];
    let batch = '';
    const flush = (): void => {
      if (batch)
        requests.push({ name: 'VT-FREECSS.request', writes: [{ area: KEYS.area, information: octetsOf(batch) }] });
      batch = '';
    };
    let taken = 0;
    for (; taken < this.keys.length && this.entered === undefined && !this.releasing; taken++) {
      const key = this.keys.charAt(taken);
      if (key === RELEASE) {
        this.releasing = true;
        if (this.line && this.ended) this.edit(KEY.enter);
      } else if (key === INTERRUPT) {
        flush();
        this.line = '';
        if (areas.get(DISPLAY)?.controlled === false) requests.push(signal(DEVICE.interrupt));
      } else if (!direct || direct.controlled) {
        if (!this.edit(key)) refuse();
      } else if (isGraphic(key) || Object.values<string>(KEY).includes(key)) {
        if ((batch += key).length >= direct.length) flush();
      } else {
        refuse();
      }
    }
    flush();
    this.keys = this.keys.slice(taken);
    return requests;
  }

  private edit(key: string): boolean {
    if (key === KEY.enter) [this.entered, this.line] = [this.line, ''];
    else if (key === KEY.erase) this.line = this.line.slice(0, -1);
    else if (key === KILL_LINE) this.line = '';
    else if (key === KEY.next) return this.edit(' ');
    else if (isGraphic(key) && this.line.length < LONGEST_LINE) this.line += key;
    else return false;
    return true;
  }
}
