import { OctetReader } from '@septet/core';
import type { Attribute, Update } from '@septet/primitives/vt';
import { characterAt, compose, GRAPHIC_SETS, isAccent } from '../environment/graphic-sets.ts';
import { LIMITS } from '../environment/limits.ts';
import { COLOURS, EMPHASES } from '../environment/renditions.ts';
import { apply } from '../store/apply.ts';
import { ATTRIBUTES, valueOf } from '../store/cell.ts';
import { allowsAbsolute, allowsRelative, AXES } from '../store/moves.ts';
import type { Store } from '../store/store.ts';
import { Invalid } from './diagnostic.ts';
import { ERASE_EXTENTS, MOVES } from './elements-encode.ts';
import { allowsShift, ESC, SI, SO, type Shift, type Shifts } from './shifts.ts';

const [NUL, BS, LF, FF, CR, CSI] = [0x00, 0x08, 0x0a, 0x0c, 0x0d, 0x9b];
const LONGEST_SEQUENCE = 64;
const ESCAPED_SHIFTS: Partial<Record<string, Shift>> = {
  N: 'SS2',
  O: 'SS3',
  n: 'LS2',
  o: 'LS3',
  '~': 'LS1R',
  '}': 'LS2R',
  '|': 'LS3R',
};

const illegal = (what: string): Invalid => new Invalid(`${what} is not allowed in PP-DATA`);

/** Reads the contents of one NDQ into a store. Whatever 3.4.2 or the environment does not allow is `Invalid`. */
export class ElementReader {
  readonly updates: Update[] = [];
  /** How many characters and updates it has read. */
  size = 0;
  private readonly reader: OctetReader;
  private examined = 0;
  private text = '';
  private accent: string | undefined;

  constructor(
    private readonly store: Store,
    private readonly shifts: Shifts,
    private readonly octets: Uint8Array,
  ) {
    this.reader = new OctetReader(octets);
  }

  /** `room` is the most that `size` may reach. */
  read(room: number): this {
    while (!this.reader.done) {
      this.element(this.reader.uint8());
      if (this.size > room) throw new Invalid('too much data awaits delivery', 'unsupported parameter value');
    }
    this.endText();
    return this;
  }

  private element(octet: number): void {
    const { eightBitControls, eightBitGraphics } = this.store.settings;
    if (octet === 0x20) return this.character(' ');
    if (octet > 0x20 && octet < 0x80) return this.graphic(this.shifts.left, octet);
    if (octet >= 0xa0 && eightBitGraphics) return this.graphic(this.shifts.right, octet & 0x7f);
    if (octet === NUL) return;
    if (octet === SI || octet === SO) return this.shift(octet === SI ? 'LS0' : 'LS1');
    if (octet === ESC) return this.escape(String.fromCharCode(this.reader.uint8()));
    if (octet === CR) return this.carriageReturn();
    if (octet === BS) return this.update({ operation: 'relative', x: -1 });
    if (eightBitControls && [CSI, 0x8e, 0x8f].includes(octet)) return this.escape(String.fromCharCode(octet - 0x40));
    throw illegal(`the octet ${octet}`);
  }

  private carriageReturn(): void {
    const next = this.octets[this.reader.offset];
    if (next === LF || next === FF) {
      return this.update({ operation: this.reader.uint8() === LF ? 'newLine' : 'newPage' });
    }
    this.endText();
    const [x] = this.store.pointer;
    const [dimension] = this.store.settings.dimensions;
    if (dimension && allowsAbsolute(dimension, x, 1)) return this.update({ operation: 'absolute', x: 1 });
    if (dimension && allowsRelative(dimension, 1 - x)) return this.update({ operation: 'relative', x: 1 - x });
    throw illegal('without backward moves, a lone CR');
  }

  private escape(next: string): void {
    if (next === '[') return this.controlSequence();
    const shift = ESCAPED_SHIFTS[next];
    if (shift) return this.shift(shift);
    const { sets } = this.store.settings;
    const g = '()*+'.indexOf(next);
    const final = g < 0 ? '' : String.fromCharCode(this.reader.uint8());
    const set = sets.find((name) => GRAPHIC_SETS.get(name)?.final === final);
    if (!set || (g >= sets.length && !(g === 2 && set === 'SUPPLEMENTARY'))) throw illegal('that escape sequence');
    this.shifts.designated[g] = set;
  }

  private shift(shift: Shift): void {
    if (!allowsShift(this.store.settings, shift)) throw illegal(`with the agreed graphic sets, ${shift}`);
    const g = Number(shift[2]);
    if (shift.startsWith('SS'))
      this.graphic(g, this.reader.uint8() & (this.store.settings.eightBitGraphics ? 0x7f : 0xff));
    else this.shifts[shift.endsWith('R') ? 'right' : 'left'] = g;
  }

  private controlSequence(): void {
    let sequence = '';
    do sequence += String.fromCharCode(this.reader.uint8());
    while (sequence.length < LONGEST_SEQUENCE && sequence.charCodeAt(sequence.length - 1) < 0x40);
    const [, list = '', final] = /^([\d;]*)( ?[@-~])$/.exec(sequence) ?? [];
    const numbers = list.split(';').map(Number);
    const [argument = 0, second] = numbers;
    const count = argument || 1;
    if (numbers.some((number) => number > LIMITS.coordinate)) throw illegal('so large an argument');
    if (final === 'm') return numbers.forEach((code) => this.graphicRendition(code));
    if (final === 'f' && numbers.length <= 2) return this.update({ operation: 'absolute', x: second || 1, y: count });
    if (second !== undefined) throw illegal('that control sequence');
    const extent = ERASE_EXTENTS[argument];
    if (final === 'K' && extent) return this.update({ operation: 'eraseLine', extent });
    if (final === 'J' && extent) return this.update({ operation: 'erasePage', extent });
    if (final === 'X') return this.update({ operation: 'eraseCharacters', count });
    const { previous } = this.shifts;
    if (final === 'b' && previous && !this.accent && count <= LIMITS.bound) return this.enter(previous.repeat(count));
    for (const [axis, { absolute, forward, backward }] of MOVES.entries()) {
      if (final !== absolute && final !== forward && final !== backward) continue;
      const operation = final === absolute ? 'absolute' : 'relative';
      return this.update({ operation, [AXES[axis] ?? 'x']: final === backward ? -count : count });
    }
    throw illegal('that control sequence');
  }

  private graphicRendition(code: number): void {
    const select = (attribute: Attribute, value?: string): void =>
      this.update({ operation: 'attribute', attribute, value });
    if (code === 0)
      return ATTRIBUTES.filter((each) => valueOf(this.store.rendition, each)).forEach((each) => select(each));
    const emphasis = [...EMPHASES].find(([, argument]) => argument === code);
    if (emphasis) return select('emphasis', emphasis[0]);
    if (code >= 10 && code <= 19) return select('font', `${code - 9}`);
    if (code < 30 || code > 49 || code % 10 === 8) throw illegal(`SGR ${code}`);
    select(code < 40 ? 'colour' : 'background', COLOURS[code % 10]);
  }

  private graphic(g: number, position: number): void {
    const character = characterAt(this.shifts.designated[g], position);
    if (!character) throw illegal(`position ${position} of G${g}`);
    if (isAccent(character) && !this.accent) this.accent = character;
    else this.character(character);
  }

  private character(base: string): void {
    const character = this.accent ? compose(this.accent, base) : base;
    if (!character || isAccent(character)) throw illegal('that composed character');
    this.accent = undefined;
    this.shifts.previous = character;
    this.enter(character);
  }

  private enter(text: string): void {
    this.text += text;
    this.size += text.length;
  }

  private endText(): void {
    const { text } = this;
    if (this.accent) throw illegal('an accent without its letter');
    this.text = '';
    if (text) this.record({ operation: 'text', text });
  }

  private update(update: Update): void {
    this.endText();
    this.record(update);
  }

  private record(update: Update): void {
    this.examined += apply(this.store, update);
    if (this.examined > LIMITS.erased) throw new Invalid('it erases too much at once', 'unsupported parameter value');
    this.updates.push(update);
    this.size++;
  }
}
