import type { Attribute } from '@septet/primitives/vt';
import {
  characterOf,
  COLOURS,
  DISPLAY,
  EMPHASES,
  lineAt,
  renditionOf,
  valueOf,
} from '@septet/terminals/virtual-terminal';
import type { Rendition, Store } from '@septet/terminals/virtual-terminal';

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

const CSI = '\x1b[';
const PLAIN = `${CSI}0m`;
const CLEAR_LINE = `\r${CSI}2K`;
/** The most empty lines that one move scrolls. */
const LONGEST_JUMP = 256;

/**
 * Shows a store on an ECMA-48 terminal. All that it writes is made from cells, which hold only graphic characters, so
 * no control sequence of a peer's can pass through it. Pages are shown on the alternate screen, and endless lines scroll.
 */
export class Display {
  private onAlternateScreen = false;
  /** What each row of a page shows. */
  private rows: string[] = [];
  /** The line that the cursor is on while scrolling, and what is shown of it. */
  private line = { y: 1, z: 1, shown: '' };

  constructor(public size: Size) {}

  /** Prepares for a new store, or for a real screen whose contents are no longer known. */
  reset(store: Store): string {
    const paged = isPaged(store);
    const output = paged && this.onAlternateScreen ? '' : this.restore();
    const entry = paged && !this.onAlternateScreen ? `${CSI}?1049h` : '';
    this.onAlternateScreen = paged;
    this.rows = [];
    this.line = { y: store.pointer[1], z: store.pointer[2], shown: '' };
    return output + entry + (paged ? `${CSI}2J` : '');
  }

  /** Leaves the real terminal as it was found, at the start of a line. */
  restore(): string {
    const output = this.onAlternateScreen ? `${PLAIN}${CSI}?1049l` : this.line.shown && '\r\n';
    this.onAlternateScreen = false;
    this.line.shown = '';
    return output;
  }

  /** `typed` is the user's own unsent text, and `notice` a line for the foot of a page. */
  refresh(store: Store, typed = '', notice = ''): string {
    return this.onAlternateScreen ? this.refreshPage(store, typed, notice) : this.scroll(store, typed);
  }

  private refreshPage(store: Store, typed: string, notice: string): string {
    const [x, y, z] = store.pointer;
    const { columns, rows } = this.size;
    let output = '';
    for (let row = 1; row <= rows; row++) {
      const isNotice = notice !== '' && row === rows;
      const text = isNotice
        ? `${CSI}7m${notice.slice(0, columns)}${PLAIN}`
        : this.render(store, row, z, row === y ? typed : '');
      if (text !== (this.rows[row] ?? '')) output += `${CSI}${row}H${CLEAR_LINE}${text}`;
      this.rows[row] = text;
    }
    return `${output}${CSI}${Math.min(y, rows)};${Math.min(x + typed.length, columns)}H`;
  }

  /** It only appends where it can, so that a pipe gets plain text. */
  private scroll(store: Store, typed: string): string {
    const [, y, z] = store.pointer;
    const { line } = this;
    const show = (text: string): string => {
      const output = text.startsWith(line.shown) ? text.slice(line.shown.length) : CLEAR_LINE + text;
      line.shown = text;
      return output;
    };
    let output = '';
    while (line.y !== y || line.z !== z) {
      output += `${show(this.render(store, line.y, line.z, ''))}\r\n`;
      const next = line.z === z && line.y < y ? Math.max(line.y + 1, y - LONGEST_JUMP) : y;
      Object.assign(line, { y: next, z, shown: '' });
    }
    return output + show(this.render(store, y, z, typed));
  }

  private render(store: Store, y: number, z: number, typed: string): string {
    const line = lineAt(store, y, z);
    const { columns } = this.size;
    const [x] = store.pointer;
    // Of a line without a bound, and of long typing, the end is shown.
    const tail = typed.slice(-Math.max(1, columns - x, columns >> 1));
    const end = tail ? x - 1 : (line?.top ?? 0);
    const room = columns - tail.length;
    const first = store.settings.dimensions[0]?.bound === Infinity || tail ? Math.max(1, end - room + 1) : 1;
    const upperCase = store.settings.devices.get(DISPLAY)?.repertoires[0] === 'IRV/UC';
    let text = '';
    let rendition = 0;
    for (let column = first; column <= Math.min(end, first + room - 1); column++) {
      const cell = line?.elements.get(column) ?? 0x20;
      if (renditionOf(cell) !== rendition) text += realize(store, (rendition = renditionOf(cell)));
      const character = valueOf(rendition, 'emphasis') === 'invisible' ? ' ' : characterOf(cell);
      text += upperCase && character < '\x7f' ? character.toUpperCase() : character;
    }
    return text + (rendition ? PLAIN : '') + tail;
  }
}

export function isPaged({ settings }: Store): boolean {
  return (settings.dimensions[1]?.bound ?? Infinity) < Infinity;
}

/** The SGR for a rendition, as the device realizes it (2.2.7.5 to 2.2.7.7). */
function realize({ settings }: Store, rendition: Rendition): string {
  const device = settings.devices.get(DISPLAY);
  const realized = (attribute: Attribute, list: 'emphases' | 'colours' | 'backgrounds'): string => {
    const name = valueOf(rendition, attribute);
    return name ? device?.[list][settings[list].indexOf(name)] || name : '';
  };
  const emphases = realized('emphasis', 'emphases').split('+');
  const colour = COLOURS.indexOf(realized('colour', 'colours'));
  const background = COLOURS.indexOf(realized('background', 'backgrounds'));
  const codes = [
    ...emphases.map((name) => EMPHASES.get(name)),
    colour >= 0 && 30 + colour,
    background >= 0 && 40 + background,
  ];
  return `${CSI}${[0, ...codes.filter(Boolean)].join(';')}m`;
}
