export { decodeFrame, encodeFrame, lapbDissector, lapbLayer, UnexpectedFrameError, x75Layer } from '@septet/osi/lapb';
export type { Frame, LapbOptions, Modulo, X75Options } from '@septet/osi/lapb';
export { datalinkService, type DatalinkPrimitive } from '@septet/primitives/datalink';
