import { ESCAPE, type Point } from './codes.ts';

export const GRAPH_MODE = 0o35;
export const ALPHA_MODE = 0o37;
export const FORM_FEED = 0o14;
export const ERASE = [ESCAPE, FORM_FEED];
/** The top two bits of each character of an address. */
export const TAGS = { high: 0o40, lowX: 0o100, lowY: 0o140 } as const;

function address({ x, y }: Point): number[] {
  return [TAGS.high | (y >> 5), TAGS.lowY | (y & 0o37), TAGS.high | (x >> 5), TAGS.lowX | (x & 0o37)];
}

/** One vector, in the code of the Tektronix 4010 series. */
export function vector(from: Point, to: Point): number[] {
  return [GRAPH_MODE, ...address(from), ...address(to), ALPHA_MODE];
}
