/**
 * The commands of figure 3 in the order of their codes, from 128, each with its operands:
 * n one octet, s one signed octet, w two octets, P an absolute point, R a relative one, L limits, A angles.
 * After `*` the command takes every octet up to the next command.
 */
// prettier-ignore
export const OPERANDS = {
  NOP: '', GBEG: '', GEND: '', LIM: 'L', SIZE: 'P', TSIZ: 'ww', '2D': '', '3D': '', CLR: '',
  PLTA: 'P', PLTR: 'R', MOVA: 'P', MOVR: 'R', ERSA: 'P', ERSR: 'R',
  SYMS: 'P', SYMA: 'w', FONT: 'n', SYMB: '*', SYME: '', RSTH: 'n', BASL: 's', RSSP: 'n', RSTF: '*',
  FLSH: '', SLEP: 'n', COLF: 'n', COLB: 'n', CTRT: 'n', INTN: 'n', INV: '', DATA: 'n', ERR: 's', MSG: '*',
  RECT: 'n*', TREC: 'n*', BELL: '',
  WRAP: '', NWRP: '', SCRU: 'n', SCRD: 'n', PAGE: '', TSCU: '', TSCD: '', BSCU: '', BSCD: '',
  LSHL: '', LSHR: '', RSHL: '', RSHR: '', HOME: '', CUP: '', CDN: '', CLF: '', CRI: '', CRLF: '',
  SETT: '', CLTB: '', TAB: '', CLRW: '', CLEL: '', CLBL: '', ERSC: '', RMCH: '', INSC: '', TXTC: 'ww',
  MULT: 'n', GIN: '', BLNK: '', NOBL: '', COPY: 'n', CHAN: 'n', XOR: '', OR: '', WIDT: 'n', ENQ: 'n',
  OPMA: 'w', CLMA: '', EXMA: 'w', WIND: 'wL', TWND: 'wwwww', RMWI: 'w', ENTR: 'w', RETN: '',
  LABL: 'n', JUMP: 'n', SET: 'nw', INCR: 'ns', TRFR: 'nn', TEST: 'nnn*', OPSS: 'wL', CLSS: '', CAT: 'w', EXEC: 'wLA',
} as const;

export type Mnemonic = keyof typeof OPERANDS;

export const MNEMONICS = Object.keys(OPERANDS) as Mnemonic[];
export const CODE = Object.fromEntries(MNEMONICS.map((name, index) => [name, 0x80 + index])) as Record<
  Mnemonic,
  number
>;

/** How a command's operands lie, in two dimensions or three. */
export interface Layout {
  readonly name: Mnemonic;
  /** One of n, s and w for each operand. */
  readonly kinds: string;
  readonly length: number;
  readonly open: boolean;
}

function layoutsIn(dimensions: number): Layout[] {
  const expansions: Record<string, string> = {
    P: 'w'.repeat(dimensions),
    R: 's'.repeat(dimensions),
    L: 'ww'.repeat(dimensions),
    A: dimensions === 2 ? 'w' : 'www',
    '*': '',
  };
  return MNEMONICS.map((name) => {
    const kinds = OPERANDS[name].replace(/[PRLA*]/g, (letter) => expansions[letter] ?? '');
    return { name, kinds, length: kinds.replaceAll('w', 'ww').length, open: OPERANDS[name].endsWith('*') };
  });
}

const LAYOUTS = { 2: layoutsIn(2), 3: layoutsIn(3) };

export const layoutOf = (code: number, dimensions: 2 | 3): Layout | undefined => LAYOUTS[dimensions][code - 0x80];
