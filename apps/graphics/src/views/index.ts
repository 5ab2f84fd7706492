import { displayView } from './display.ts';

export default [displayView];
