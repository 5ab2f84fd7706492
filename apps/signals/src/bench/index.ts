import { pocsagDecoding } from './pocsag.ts';

export default [pocsagDecoding];
