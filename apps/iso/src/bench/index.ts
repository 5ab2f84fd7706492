import { mmsDecoding } from './decode.ts';

export default [mmsDecoding];
