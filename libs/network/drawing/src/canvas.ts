import type { Ladder } from '@septet/traces';
import type { Measure } from './fit.ts';
import type { HueOf } from './hues.ts';

export const ROW_HEIGHT = 40;
export const HEAD_HEIGHT = 58;
const [NARROWEST_LANE, WIDEST_LANE] = [86, 420];
/** Left of the first lane, for the time and the count of folded rows. */
export const GUTTER = 52;

export const LIGHT = {
  paper: '#ffffff',
  band: '#f3f5f8',
  line: '#dde1e8',
  text: '#171b24',
  muted: '#5b6475',
  accent: '#3b54d6',
  warn: '#9a5b00',
  bad: '#cc2936',
  ink: 38,
};
export const DARK = {
  paper: '#151a23',
  band: '#1b212d',
  line: '#2e3647',
  text: '#e6e9f0',
  muted: '#98a2b6',
  accent: '#8fa2ff',
  warn: '#f0b24d',
  bad: '#ff7882',
  ink: 68,
};

export interface Canvas {
  readonly ladder: Ladder;
  readonly laneWidth: number;
  readonly palette: typeof LIGHT;
  readonly hueOf: HueOf;
  readonly measure: Measure;
}

export const widthOf = ({ ladder, laneWidth }: Canvas): number => GUTTER + ladder.lanes.length * laneWidth;
export const xOf = ({ ladder, laneWidth }: Canvas, service: string): number =>
  GUTTER + (ladder.laneOf(service) + 0.5) * laneWidth;

/** The width of lanes that share out some room. */
export function widestLane({ lanes }: Ladder, room: number): number {
  return Math.max(NARROWEST_LANE, Math.min(WIDEST_LANE, Math.floor((room - GUTTER - 4) / lanes.length)));
}
