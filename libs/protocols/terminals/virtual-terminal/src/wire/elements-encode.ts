import type { Update } from '@septet/primitives/vt';
import { GRAPHIC_SETS, spell, type Code } from '../environment/graphic-sets.ts';
import { COLOURS, EMPHASES } from '../environment/renditions.ts';
import { valueOf, type Rendition } from '../store/cell.ts';
import { AXES } from '../store/moves.ts';
import type { Store } from '../store/store.ts';
import { ESC, SI, SO, type Shifts } from './shifts.ts';

/** The control functions of ECMA-48 for each dimension: HPA, HPR, HPB; VPA, VPR, VPB; PPA, PPR, PPB. */
export const MOVES = [
  { absolute: '`', forward: 'a', backward: 'j' },
  { absolute: 'd', forward: 'e', backward: 'k' },
  { absolute: ' P', forward: ' Q', backward: ' R' },
] as const;

/** By the argument of EL and ED. */
export const ERASE_EXTENTS = ['end', 'begin', 'whole'] as const;

/** Collects the protocol elements of 3.4.2 into the contents of NDQ messages, and never splits one (3.5.5.3). */
export class ElementWriter {
  private readonly contents: number[][] = [];

  constructor(
    private readonly store: Store,
    private readonly shifts: Shifts,
    private readonly size: number,
  ) {}

  /** `update` has a wire form, and has just been applied to the store. */
  add(update: Update): void {
    const extent = ERASE_EXTENTS.findIndex((each) => each === update.extent);
    switch (update.operation) {
      case 'text':
        for (const character of update.text ?? '') {
          this.element((spell(character, this.store.settings.sets) ?? []).flatMap((code) => this.graphic(code)));
        }
        return;
      case 'newLine':
        return this.element([0x0d, 0x0a]);
      case 'newPage':
        return this.element([0x0d, 0x0c]);
      case 'eraseCharacters':
        return this.control(`${update.count ?? 1}X`);
      case 'eraseLine':
        return this.control(`${extent > 0 ? extent : ''}K`);
      case 'erasePage':
        return this.control(`${extent > 0 ? extent : ''}J`);
      case 'attribute':
        return this.control(`${graphicRendition(this.store.rendition).join(';')}m`);
      default:
        return this.move(update);
    }
  }

  finish(): Uint8Array[] {
    return this.contents.map((octets) => Uint8Array.from(octets));
  }

  private move(update: Update): void {
    const absolute = update.operation === 'absolute';
    const both = absolute && update.x !== undefined && update.y !== undefined;
    if (both) this.control(`${update.y};${update.x}f`);
    MOVES.forEach((finals, axis) => {
      const value = update[AXES[axis] ?? 'x'];
      if (!value || (both && axis < 2)) return;
      this.control(`${Math.abs(value)}${absolute ? finals.absolute : value > 0 ? finals.forward : finals.backward}`);
    });
  }

  private graphic([set, position]: Code): number[] {
    const { shifts } = this;
    if (position === 0x20) return [position];
    const octets: number[] = [];
    if (!shifts.designated.includes(set)) {
      shifts.designated[1] = set;
      octets.push(ESC, 0x29, GRAPHIC_SETS.get(set)?.final.charCodeAt(0) ?? 0);
    }
    const g = shifts.designated.indexOf(set);
    if (g > 1) return [...this.c1(g === 2 ? 0x8e : 0x8f), position];
    if (g === 1 && this.store.settings.eightBitGraphics) return [...octets, position | 0x80];
    if (shifts.left !== g) octets.push(g === 1 ? SO : SI);
    shifts.left = g;
    return [...octets, position];
  }

  private c1(code: number): number[] {
    return this.store.settings.eightBitControls ? [code] : [ESC, code - 0x40];
  }

  private control(sequence: string): void {
    this.element([...this.c1(0x9b), ...Array.from(sequence, (character) => character.charCodeAt(0))]);
  }

  private element(octets: number[]): void {
    const last = this.contents.at(-1);
    if (last && last.length + octets.length <= this.size) last.push(...octets);
    else this.contents.push(octets);
  }
}

/** The arguments of an SGR that selects a whole rendition. */
function graphicRendition(rendition: Rendition): number[] {
  const [emphasis, font] = [valueOf(rendition, 'emphasis'), valueOf(rendition, 'font')];
  const [colour, background] = [valueOf(rendition, 'colour'), valueOf(rendition, 'background')];
  const codes = [
    emphasis && EMPHASES.get(emphasis),
    font && 9 + Number(font),
    colour && 30 + COLOURS.indexOf(colour),
    background && 40 + COLOURS.indexOf(background),
  ];
  return [0, ...codes.filter((code) => typeof code === 'number')];
}
