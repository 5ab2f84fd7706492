export { lapbLayer, x75Layer, type LapbOptions, type X75Options } from './layer.ts';
export { decodeFrame } from './wire/decode.ts';
export { frameDissector, lapbDissector, recordedLapbDissector, type FrameFormat } from './wire/dissect.ts';
export { encodeFrame } from './wire/encode.ts';
export { ADDRESS_A, ADDRESS_B, UnexpectedFrameError, type Frame, type Modulo } from './wire/frame.ts';
