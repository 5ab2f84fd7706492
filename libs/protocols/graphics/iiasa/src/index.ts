import { displayLayer, type Dialect } from '@septet/graphics/codecs/display';
import { encodeDrawing as encode1979 } from './1979/encode.ts';
import { point, run as run1979 } from './1979/interpreter.ts';
import { createInterpreter as start1979, type Interpreter as Interpreter1979 } from './1979/state.ts';
import { encodeDrawing as encode1981 } from './1981/encode.ts';
import {
  createInterpreter as start1981,
  run as run1981,
  type Interpreter as Interpreter1981,
} from './1981/interpreter.ts';
import { iiasaDissector } from './dissect.ts';

export const iiasa1979: Dialect<Interpreter1979> = {
  name: 'iiasa-1979',
  start: start1979,
  run: run1979,
  point,
  encode: encode1979,
};
export const iiasa1981: Dialect<Interpreter1981> = {
  name: 'iiasa-1981',
  start: start1981,
  run: run1981,
  encode: encode1981,
};

export const iiasaLayer = displayLayer({
  name: 'iiasa',
  summary: "A display, and a sender of pictures, for IIASA's display protocols of 1979 and 1981",
  dialects: [iiasa1979, iiasa1981],
  dissector: iiasaDissector,
});

export { encodeCommand } from './1979/encode.ts';
export type { Mnemonic } from './1979/codes.ts';
export { iiasaDissector };
