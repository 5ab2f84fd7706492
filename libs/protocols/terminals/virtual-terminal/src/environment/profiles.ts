import type { Profile, Subset } from '@septet/primitives/vt';
import type { Scalar } from '../wire/values.ts';

export const DISPLAY = 'DISPLAY';
export const PRINTER = 'PRINTER';

type Values = Record<string, Scalar | readonly Scalar[]>;

const THREE_EMPHASES = { '31.2': 3, '31.2.1': ['invisible', 'normal', 'high'] };

function device(name: string, columns: number, rows: number): Values {
  return { [`71.1/${name}`]: 'on', [`78.1/${name}`]: columns, [`78.2/${name}`]: rows };
}

function freeMovement(dimension: number): Values {
  return { [`${dimension}.2`]: 'any', [`${dimension}.3`]: 'any', [`${dimension}.4`]: 'any' };
}

/** The parameters that a profile sets (appendix E.3). */
export function profileValues({ number, r1, r2 = 1, r3 = 0 }: Profile): Map<string, readonly Scalar[]> {
  const line = { '12': 'no', '20.4': 2, '21.1': r1, '31.1': 1, '31.1.1/1': 'IRV' };
  const page = { ...line, '22.1': r2, ...device(DISPLAY, r1, r2) };
  const printer = r3 ? device(PRINTER, r1, r2) : {};
  const moves = { ...freeMovement(21), ...freeMovement(22), ...freeMovement(23) };
  const profiles: Values[] = [
    { ...line, '22.1': 'unbounded', '22.2': 1, [`71.1/${DISPLAY}`]: 'on' },
    { ...page, ...printer, '20.4': 3, '23.1': 'unbounded', '23.2': 1, '31.2': 2, '31.2.1': ['normal', 'high'] },
    { ...page, ...printer, ...THREE_EMPHASES, '21.4': 'any', '22.4': 'any' },
    { ...page, ...moves, ...THREE_EMPHASES, '12': 'yes', '20.4': 3, '23.1': r3, '31.3': 8 },
  ];
  return new Map(Object.entries(profiles[number - 1] ?? {}).map(([id, value]) => [id, [value].flat()]));
}

export function impliedSubset(profile: Profile | undefined): Subset {
  return profile?.number === 4 ? 'c' : 'a';
}
