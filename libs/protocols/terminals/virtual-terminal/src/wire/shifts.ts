import type { Settings } from '../environment/settings.ts';

export const ESC = 0x1b;
export const SO = 0x0e;
export const SI = 0x0f;

/** The state of code extension (ECMA-35) in one direction. */
export interface Shifts {
  /** The sets designated to G0 to G3. */
  readonly designated: (string | undefined)[];
  /** Which of them is invoked into columns 2 to 7, and into columns 10 to 15. */
  left: number;
  right: number;
  /** The last graphic character, for REP. */
  previous?: string;
}

/** The sets start in G0 to G3 in the order of their names, but ISO 6937 has its supplementary set in G2. */
export function initialShifts({ sets }: Settings): Shifts {
  const designated: (string | undefined)[] = sets.filter((set) => set !== 'SUPPLEMENTARY');
  if (sets.includes('SUPPLEMENTARY')) designated.splice(1, 1, designated[1], 'SUPPLEMENTARY');
  return { designated: designated.slice(0, 4), left: 0, right: 1 };
}

export type Shift = 'LS0' | 'LS1' | 'LS2' | 'LS3' | 'LS1R' | 'LS2R' | 'LS3R' | 'SS2' | 'SS3';

/** Clause 3.4.3.10. SI and SO are LS0 and LS1. */
export function allowsShift({ sets, eightBitGraphics }: Settings, shift: Shift): boolean {
  const needed: Record<Shift, number> = {
    LS0: eightBitGraphics ? 3 : 2,
    LS1: eightBitGraphics ? 4 : 2,
    LS2: 3,
    LS3: 4,
    LS1R: eightBitGraphics ? 3 : Infinity,
    LS2R: eightBitGraphics ? 3 : Infinity,
    LS3R: eightBitGraphics ? 4 : Infinity,
    SS2: sets.includes('SUPPLEMENTARY') ? 2 : 3,
    SS3: 4,
  };
  return sets.length >= needed[shift];
}
