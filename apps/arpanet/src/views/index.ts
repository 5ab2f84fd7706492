import { iecView } from './iec.ts';
import { olsView } from './ols.ts';

export default [iecView, olsView];
