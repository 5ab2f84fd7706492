import { pagersView } from './pagers.ts';
import { userDataView } from './user-data.ts';

export default [pagersView, userDataView];
