import { bareMms } from './bare-mms.ts';
import { mmsInCaptures } from './mms.ts';
import { acse, presentation } from './presentation.ts';
import { s7 } from './s7.ts';
import { session } from './session.ts';

// S7 is tried first, because its first octet is also the code of an SPDU.
export default [s7, session, bareMms, presentation, acse, mmsInCaptures];
